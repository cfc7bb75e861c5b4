; Adds up 840 / (n mod 8) for n from 256 down to 1: R5 = 69696.
; Every eighth division is by zero. The handler makes its result 0, and skips it.
        MTS   HANDLER, #handler
        MOVC  R1, #840
        MOVC  R9, #256
loop:   AND   R2, R9, #7
        DIV   R3, R1, R2
        ADDL  R6, R6, #3        ; these three finish before the division does
        MOV   R7, R9
        MOVC  R8, #1
        ADD   R5, R5, R3
        SUB   R9, R9, R8
        BNZ   loop
        HALT

handler:
        MFS   R28, CAUSE
        CML   R28, #3           ; a division by zero?
        BNZ   resume
        MOVC  R3, #0
        MFS   R28, EPC
        ADDL  R28, R28, #4
        MTS   EPC, R28
resume: RFE
