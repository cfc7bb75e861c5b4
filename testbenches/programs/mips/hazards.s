# Puts every part of an out-of-order core to work: full queues, speculation, forwarding, HI and LO.
# Prints 1275, the sum of 1 to 50, three times over, each worked out in another way.
        .data
cells:  .space 32
        .text
main:   li    $s0, 2550
        li    $s1, 2
        la    $s2, cells

        # Everything here waits for the division, so the queues fill up behind it.
        div   $s0, $s1
        mflo  $t0
        sw    $t0, 0($s2)
        lbu   $t1, 0($s2)       # these two take their bytes from the store, before it retires
        lbu   $t2, 1($s2)
        sw    $t1, 4($s2)
        sw    $t2, 8($s2)
        sll   $t2, $t2, 8
        or    $a0, $t1, $t2
        jal   print

        # Each taken branch is a mispredict, and drops what was dispatched after the loop.
        li    $t0, 50
        li    $t1, 0
sum:    addu  $t1, $t1, $t0
        addiu $t0, $t0, -1
        bnez  $t0, sum
        move  $a0, $t1
        jal   print

        # 25 * 25 + 25 * 26, added up in HI and LO.
        li    $t0, 25
        li    $t1, 26
        mult  $t0, $t0
        madd  $t0, $t1
        mflo  $a0
        jal   print

        li    $v0, 10
        syscall

print:  li    $v0, 1
        syscall
        li    $a0, '\n'
        li    $v0, 11
        syscall
        jr    $ra
