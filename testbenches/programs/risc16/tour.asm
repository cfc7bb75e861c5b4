; Visits every format and every path through the states. It ends in a loop of Sv and RET, so give it --max-cycles 65.
        NOP
        ADDI R1, R1, 13
        ANDI R2, R1, 4      ; 4
        ADD  R3, R1, R2     ; 17
        SUB  R4, R2, R1     ; -9
        AND  R5, R1, R2     ; 4
        LW   R6, 0(R5)
        SW   R4, 0(R2)
        LBu  R7, 0(R2)      ; 247
        LBs  R1, 0(R2)      ; -9
        BGT  R3, R2, 4      ; 20, to 24
        BEQ  R5, R2, 6
        BGTZ R3, 4          ; 24, to 28
        BGT  R3, R2, 14     ; 26, to 40
        BGT  R3, R2, -2     ; 28, to 26
        .text 40
        JMP  44
        NOP
        CALL 48             ; 44
        Sv   R2, 30         ; 46
        RET                 ; 48, to 46
