; The inner loop of a matrix multiplication: R5 = 8*16 + 7*14 + ... + 1*2 = 408.
; Software pipelining brings it down to 7 cycles an iteration.
        MOVC  R6, #100      ; a row of A
        MOVC  R7, #200      ; a column of B
        MOVC  R9, #8
fill:   STR   R9, R2, R6
        ADD   R1, R9, R9
        STR   R1, R2, R7
        ADDL  R2, R2, #4
        SUBL  R9, R9, #1
        BNZ   fill

        MOVC  R2, #0
        MOVC  R9, #8
loop:   LOAD  R1, R2, R6
        LOAD  R3, R2, R7
        MUL   R4, R1, R3
        ADD   R5, R4, R5
        ADDL  R2, R2, #4
        SUBL  R9, R9, #1
        BNZ   loop
        HALT
