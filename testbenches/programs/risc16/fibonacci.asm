; Stores the first 12 Fibonacci numbers as words from address 0, and leaves the next, 144, in R1.
        ADDI R2, R0, 1
        ADDI R4, R0, 12     ; numbers to go
next:   SW   R1, 0(R5)
        ADD  R3, R1, R2
        ADD  R1, R2, R0
        ADD  R2, R3, R0
        ADDI R5, R5, 2
        ADDI R4, R4, -1
        BNEZ R4, next
        HALT
