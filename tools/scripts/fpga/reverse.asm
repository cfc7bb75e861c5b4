; Greets, and then sends back each line that it receives, reversed.
        .data
prompt: .asciiz "ok\n"

        .text
        ADDI R5, R0, 10     ; a newline
greet:  LBu  R1, 0(R2)
        BEQZ R1, line
        CALL send
        ADDI R2, R2, 1
        JMP  greet

line:   ADDI R3, R0, 5      ; the line is kept from address 5
        ADD  R2, R3, R0
get:    LW   R1, -4(R0)
        BLTZ R1, get
        SW   R0, -4(R0)
        BEQ  R1, R5, put
        SW   R1, 0(R2)
        ADDI R2, R2, 1
        JMP  get

put:    BEQ  R2, R3, end
        ADDI R2, R2, -1
        LBu  R1, 0(R2)
        CALL send
        JMP  put
end:    ADD  R1, R5, R0
        CALL send
        JMP  line

send:   LW   R4, -2(R0)
        BEQZ R4, send
        SW   R1, -2(R0)
        RET
