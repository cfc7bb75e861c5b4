# Start-up code for C programs, for the GNU assembler. The loader has set $sp and cleared .bss.
        .text
        .globl __start
        .ent  __start
__start:
        la    $gp, _gp
        addiu $sp, $sp, -16             # main may keep its argument registers here
        jal   main
        move  $a0, $v0                  # exit, with what main returned
        li    $v0, 17
        syscall
        .end  __start

# gcc calls these four even in a freestanding program. They are weak, so a program can have its own.
        .weak memcpy, memmove, memset, memcmp

memcpy:
memmove:
        move  $v0, $a0
        li    $t1, 1
        bleu  $a0, $a1, 2f
        addiu $t0, $a2, -1              # to a higher address, copy from the end
        addu  $a0, $a0, $t0
        addu  $a1, $a1, $t0
        li    $t1, -1
        b     2f
1:      lbu   $t0, 0($a1)
        sb    $t0, 0($a0)
        addu  $a0, $a0, $t1
        addu  $a1, $a1, $t1
        addiu $a2, $a2, -1
2:      bnez  $a2, 1b
        jr    $ra

memset: move  $v0, $a0
        addu  $a2, $a2, $a0
        b     2f
1:      sb    $a1, 0($a0)
        addiu $a0, $a0, 1
2:      bne   $a0, $a2, 1b
        jr    $ra

memcmp: li    $v0, 0
        addu  $a2, $a2, $a0
1:      beq   $a0, $a2, 2f
        lbu   $t0, 0($a0)
        lbu   $t1, 0($a1)
        addiu $a0, $a0, 1
        addiu $a1, $a1, 1
        subu  $v0, $t0, $t1
        beqz  $v0, 1b
2:      jr    $ra
