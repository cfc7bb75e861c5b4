; The classroom example for software interlocking: seven instructions fit ten slots.
FMUL   R5, R7, R8
FADD   R1, R2, R5
MOV    R9, R1
FADD   R6, R5, R8
FDIV   R1, R4, R11
FSTORE R1, R10, #100
FADD   R4, R7, R11
