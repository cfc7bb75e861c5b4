# Counts the ways to place ten queens, by backtracking: deep recursion, with registers saved on the stack.
EXPECTED = 724
ALL_COLUMNS = 1023

        .text
        .globl main
main:   li    $s0, 0                    # solutions so far
        li    $s1, ALL_COLUMNS
        li    $a0, 0
        li    $a1, 0
        li    $a2, 0
        jal   place
        move  $a0, $s0
        j     finish

# Tries each free square of the next row. A bit is set for each of its squares that is attacked:
# in $a0 along a column, and in $a1 and $a2 along the two diagonals.
place:  bne   $a0, $s1, unfinished
        addiu $s0, $s0, 1
        jr    $ra
unfinished:
        addiu $sp, $sp, -20
        sw    $ra, 0($sp)
        sw    $a0, 4($sp)
        sw    $a1, 8($sp)
        sw    $a2, 12($sp)
        or    $t0, $a0, $a1
        nor   $t0, $t0, $a2
        and   $t0, $t0, $s1             # the free squares
        beqz  $t0, back
try:    negu  $t1, $t0
        and   $t1, $t1, $t0             # the lowest of them
        xor   $t0, $t0, $t1
        sw    $t0, 16($sp)
        lw    $a0, 4($sp)
        lw    $a1, 8($sp)
        lw    $a2, 12($sp)
        or    $a0, $a0, $t1
        or    $a1, $a1, $t1
        or    $a2, $a2, $t1
        sll   $a1, $a1, 1
        srl   $a2, $a2, 1
        jal   place
        lw    $t0, 16($sp)
        bnez  $t0, try
back:   lw    $ra, 0($sp)
        addiu $sp, $sp, 20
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
