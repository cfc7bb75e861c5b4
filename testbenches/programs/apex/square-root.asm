; Newton's method for the square root of 2, which is left in F1 and at address 0.
        MOVC   F0, #2.0
        MOVC   F1, #1.0
        MOVC   R1, #5
again:  FDIV   F2, F0, F1
        FADD   F2, F2, F1
        FMUL   F1, F2, #0.5
        SUBL   R1, R1, #1
        BNZ    again
        FSTORE F1, R1, #0
        HALT
