; Fills 512 words and adds them up: R5 = 1*1 + 2*2 + ... + 512*512 = 44870400.
; Every page is absent at first, and the handler maps each one when it is touched.
        MTS    HANDLER, #handler
        MOVC   R2, #2048
unmap:  SUBL   R2, R2, #64
        UNMAP  R2
        BP     unmap

        MOVC   R9, #512
fill:   STOREP R9, R2, #0
        SUBL   R9, R9, #1
        BP     fill

        MOVC   R2, #0
sum:    LOADP  R1, R2, #0
        MUL    R3, R1, R1
        ADD    R5, R5, R3
        CML    R2, #2048
        BN     sum
        HALT

handler:
        MFS    R28, CAUSE
        CML    R28, #4          ; a page fault?
        BNZ    resume
        MFS    R28, ADDRESS
        MAP    R28
resume: RFE
