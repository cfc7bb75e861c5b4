# Quicksort of random numbers: comparisons that no predictor can learn, and loads soon after stores.
# The result is a checksum of the numbers in order.
EXPECTED = 1778415031
BYTES = 32000                           # 8,000 words

        .data
array:  .space BYTES

        .text
        .globl main
main:   li    $s7, 5
        la    $s0, array
        addiu $s1, $s0, BYTES
        move  $s2, $s0
fill:   jal   random
        sw    $v0, 0($s2)
        addiu $s2, $s2, 4
        bne   $s2, $s1, fill

        move  $a0, $s0
        addiu $a1, $s1, -4
        jal   quicksort

        li    $a0, 0
fold:   lw    $t0, 0($s0)
        mul   $a0, $a0, 31
        addu  $a0, $a0, $t0
        addiu $s0, $s0, 4
        bne   $s0, $s1, fold
        j     finish

# Sorts the words from address $a0 to address $a1, which are at least two.
quicksort:
        addiu $sp, $sp, -12
        sw    $ra, 0($sp)
partition:
        lw    $t0, 0($a0)               # the pivot
        addiu $t1, $a0, -4
        addiu $t2, $a1, 4
up:     addiu $t1, $t1, 4
        lw    $t3, 0($t1)
        blt   $t3, $t0, up
down:   addiu $t2, $t2, -4
        lw    $t4, 0($t2)
        bgt   $t4, $t0, down
        bgeu  $t1, $t2, split
        sw    $t4, 0($t1)
        sw    $t3, 0($t2)
        b     up
split:  beq   $a0, $t2, upper           # the lower part by a call, the upper by the loop
        sw    $t2, 4($sp)
        sw    $a1, 8($sp)
        move  $a1, $t2
        jal   quicksort
        lw    $t2, 4($sp)
        lw    $a1, 8($sp)
upper:  addiu $a0, $t2, 4
        bne   $a0, $a1, partition
        lw    $ra, 0($sp)
        addiu $sp, $sp, 12
        jr    $ra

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
