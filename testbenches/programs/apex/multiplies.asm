; Two multiplications compete for one multiplier, and two additions overtake them.
ADD R1, R2, R3
MUL R4, R5, R6
MUL R7, R8, R9
ADD R10, R3, #10
ADD R11, R12, R13
