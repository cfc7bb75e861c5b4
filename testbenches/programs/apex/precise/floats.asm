; Adds up x*x + x for x = 0.5, 1.0, ... 100.0: F3 = 681725. Many slow instructions are in flight at once.
; The handler counts interrupts in R27.
        MTS    HANDLER, #handler
        MOVC   R9, #200
loop:   FADD   F0, F0, #0.5
        FMUL   F1, F0, F0
        FADD   F2, F1, F0
        FADD   F3, F3, F2
        SUBL   R9, R9, #1
        BNZ    loop
        FSTORE F3, R0, #0
        HALT

handler:
        ADDL   R27, R27, #1
        RFE
