; Sorts ten signed words in place, by insertion. Leaves the least in R1 and the greatest in R2.
        .data
size:   .word end - array
array:  .word 62, -7, 32767, 0, 93, 18, -32768, 77, 18, 5
end:

        .text
        LW   R6, size
        ADDI R6, R6, array  ; the address after the last word
        ADDI R5, R0, array
outer:  CALL insert
        ADDI R5, R5, 2
        BLT  R5, R6, outer
        LW   R1, array
        LW   R2, -2(R6)
        HALT

; Moves the word at R5 down among the sorted words before it.
insert: LW   R1, 0(R5)
        ADD  R3, R5, R0
        ADDI R4, R0, array
shift:  BEQ  R3, R4, place
        LW   R2, -2(R3)
        BLT  R2, R1, place
        SW   R2, 0(R3)
        ADDI R3, R3, -2
        JMP  shift
place:  SW   R1, 0(R3)
        RET
