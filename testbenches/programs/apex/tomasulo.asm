; The classroom example for Tomasulo's algorithm. F5 is written twice, and read in between.
MOVC   R1, #200
FLOAD  F2, R1, #0
FLOAD  F3, R1, #4
FADD   F4, F2, F3
FLOAD  F5, R1, #8
FLOAD  F7, R1, #12
FSUB   F6, F4, F5
FMUL   F5, F4, F7
FSTORE F5, R1, #100
