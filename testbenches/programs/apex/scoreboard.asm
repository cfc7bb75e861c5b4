; The classroom example for the scoreboard. Memory starts as zeros, so the division gives NaN.
MOVC   R1, #200
FLOAD  F0, R1, #0
FLOAD  F1, R1, #8
FDIV   F2, F1, F0
FMUL   F3, F1, F0
FSTORE F2, R1, #16
ADDL   R1, R1, #400
FSUB   F4, F1, F0
