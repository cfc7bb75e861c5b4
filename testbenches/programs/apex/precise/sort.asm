; Sorts 40 scrambled numbers by insertion, at addresses 1 to 40. Its branches are hard to predict.
; The handler counts interrupts in R27.
        MTS   HANDLER, #handler
        MOVC  R9, #40
fill:   MUL   R1, R1, #13
        ADDL  R1, R1, #7
        AND   R1, R1, #255
        STORE R1, R9, #0
        SUBL  R9, R9, #1
        BNZ   fill

next:   ADDL  R9, R9, #1
        LOAD  R1, R9, #0
        MOV   R2, R9
shift:  LOAD  R3, R2, #-1       ; address 0 holds 0, which stops the search
        CMP   R3, R1
        BNP   place
        STORE R3, R2, #0
        SUBL  R2, R2, #1
        JUMP  shift
place:  STORE R1, R2, #0
        CML   R9, #40
        BN    next
        HALT

handler:
        ADDL  R27, R27, #1
        RFE
