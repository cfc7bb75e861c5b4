; Multiplies by shifting and adding: R3 = 123 * -45 = -5535.
        .data
x:      .word 123
y:      .word -45

        .text
        LW   R1, x
        LW   R2, y
        ADDI R4, R0, 1      ; the bit of y to look at
bit:    AND  R5, R2, R4
        BEQZ R5, skip
        ADD  R3, R3, R1
skip:   ADD  R1, R1, R1
        ADD  R4, R4, R4
        BNEZ R4, bit
        HALT
