# The product of two random square matrices: regular loops, strided loads and a multiply in every step.
# The result is a checksum of the product, row by row.
EXPECTED = 529757724
ROW = 200                               # bytes: 50 words
MATRIX = 10000

        .data
left:   .space MATRIX
right:  .space MATRIX
product:
        .space MATRIX

        .text
        .globl main
main:   li    $s7, 6
        la    $s0, left
        la    $s1, right
        la    $s2, product
        move  $s3, $s0
fill:   jal   random                    # both matrices
        sw    $v0, 0($s3)
        addiu $s3, $s3, 4
        bne   $s3, $s2, fill

        move  $s3, $s2                  # the next element of the product
        addiu $s5, $s1, ROW
row:    addiu $t7, $s0, ROW             # $s0 is a row of the left matrix
        move  $s4, $s1                  # $s4 is a column of the right one
column: move  $t0, $s0
        move  $t1, $s4
        li    $t2, 0
term:   lw    $t3, 0($t0)
        lw    $t4, 0($t1)
        mul   $t3, $t3, $t4
        addu  $t2, $t2, $t3
        addiu $t1, $t1, ROW
        addiu $t0, $t0, 4
        bne   $t0, $t7, term
        sw    $t2, 0($s3)
        addiu $s3, $s3, 4
        addiu $s4, $s4, 4
        bne   $s4, $s5, column
        move  $s0, $t7
        bne   $s0, $s1, row

        li    $a0, 0
fold:   lw    $t0, 0($s2)
        mul   $a0, $a0, 31
        addu  $a0, $a0, $t0
        addiu $s2, $s2, 4
        bne   $s2, $s3, fold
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
