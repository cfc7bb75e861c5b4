# Follows a linked list whose nodes lie in random order: each load needs the one before, and misses a small cache.
# The result is a checksum of the values met.
EXPECTED = -1135569767
NODES = 6000                            # of 8 bytes: the next node's address, and a value
STEPS = 130000

        .text
        .globl main
main:   li    $s7, 7
        li    $s1, NODES
        sll   $a0, $s1, 3
        li    $v0, 9
        syscall
        move  $s0, $v0
        sw    $s0, 0($s0)               # a ring of one node, with the value 0
        li    $s2, 1
grow:   jal   random                    # put node $s2 behind a random older one
        remu  $t0, $v0, $s2
        sll   $t0, $t0, 3
        addu  $t0, $t0, $s0
        sll   $t1, $s2, 3
        addu  $t1, $t1, $s0
        lw    $t2, 0($t0)
        sw    $t2, 0($t1)
        sw    $t1, 0($t0)
        sw    $v0, 4($t1)
        addiu $s2, $s2, 1
        bne   $s2, $s1, grow

        li    $a0, 0
        li    $t1, STEPS
step:   lw    $s0, 0($s0)
        lw    $t0, 4($s0)
        sll   $t2, $a0, 1               # checksum * 3 + value
        addu  $a0, $a0, $t2
        addu  $a0, $a0, $t0
        addiu $t1, $t1, -1
        bnez  $t1, step
        j     finish

# $v0 = the next random number, 0 to 65535. The generator's state is $s7.
random: mul   $s7, $s7, 1664525
        addu  $s7, $s7, 1013904223
        srl   $v0, $s7, 16
        jr    $ra

# Prints the result in $a0, and exits with 0 if it is right and 1 if not.
finish: li    $v0, 1
        syscall
        li    $t0, EXPECTED
        sne   $t0, $a0, $t0
        li    $a0, 10
        li    $v0, 11
        syscall
        move  $a0, $t0
        li    $v0, 17
        syscall
