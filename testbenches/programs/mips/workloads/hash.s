# SHA-1 of a random message: long runs of arithmetic with much to do in parallel, and easy branches.
# The result is the five words of the digest, exclusive-ored together.
EXPECTED = -1380354161
BLOCKS = 430                            # of 64 bytes

        .data
digest: .word 0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0
constants:
        .word 0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xca62c1d6
block:  .space 320                      # 16 words of message, extended to 80

        .text
        .globl main
main:   li    $s7, 3
        la    $s0, block
        la    $s3, digest
        li    $s1, BLOCKS
next:   move  $s2, $s0
        addiu $s4, $s0, 64
fill:   jal   random
        sw    $s7, 0($s2)               # all 32 bits of the generator's state
        addiu $s2, $s2, 4
        bne   $s2, $s4, fill
        jal   absorb
        addiu $s1, $s1, -1
        bnez  $s1, next

clear:  addiu $s2, $s2, -4              # the last block: a 1 bit, zeros, and the length in bits
        sw    $zero, 0($s2)
        bne   $s2, $s0, clear
        lui   $t0, 0x8000
        sw    $t0, 0($s0)
        li    $t0, BLOCKS
        sll   $t0, $t0, 9
        sw    $t0, 60($s0)
        jal   absorb

        li    $a0, 0
        addiu $t1, $s3, 20
fold:   lw    $t0, 0($s3)
        xor   $a0, $a0, $t0
        addiu $s3, $s3, 4
        bne   $s3, $t1, fold
        j     finish

# Mixes the block at $s0 into the digest at $s3.
absorb: addiu $a0, $s0, 64
        addiu $a1, $s0, 320
extend: lw    $t0, -12($a0)
        lw    $t1, -32($a0)
        lw    $t2, -56($a0)
        lw    $t3, -64($a0)
        xor   $t0, $t0, $t1
        xor   $t2, $t2, $t3
        xor   $t0, $t0, $t2
        rol   $t0, $t0, 1
        sw    $t0, 0($a0)
        addiu $a0, $a0, 4
        bne   $a0, $a1, extend

        lw    $t0, 0($s3)               # a to e are $t0 to $t4
        lw    $t1, 4($s3)
        lw    $t2, 8($s3)
        lw    $t3, 12($s3)
        lw    $t4, 16($s3)
        move  $a0, $s0
        li    $a2, 0                    # 4 times the number of the stage
stage:  lw    $a3, constants($a2)
        addiu $a1, $a0, 80              # twenty rounds
        andi  $t8, $a2, 4               # the odd stages use parity
round:  xor   $t6, $t2, $t3
        bnez  $t8, parity
        bnez  $a2, majority
        and   $t5, $t6, $t1             # b chooses between c and d
        xor   $t5, $t5, $t3
        b     mix
majority:
        and   $t5, $t6, $t1
        and   $t6, $t2, $t3
        or    $t5, $t5, $t6
        b     mix
parity: xor   $t5, $t6, $t1
mix:    lw    $t7, 0($a0)
        rol   $t6, $t0, 5
        addu  $t5, $t5, $t4
        addu  $t7, $t7, $a3
        addu  $t5, $t5, $t6
        move  $t4, $t3
        move  $t3, $t2
        rol   $t2, $t1, 30
        move  $t1, $t0
        addu  $t0, $t5, $t7
        addiu $a0, $a0, 4
        bne   $a0, $a1, round
        addiu $a2, $a2, 4
        bne   $a2, 16, stage

        lw    $t5, 0($s3)
        addu  $t5, $t5, $t0
        sw    $t5, 0($s3)
        lw    $t5, 4($s3)
        addu  $t5, $t5, $t1
        sw    $t5, 4($s3)
        lw    $t5, 8($s3)
        addu  $t5, $t5, $t2
        sw    $t5, 8($s3)
        lw    $t5, 12($s3)
        addu  $t5, $t5, $t3
        sw    $t5, 12($s3)
        lw    $t5, 16($s3)
        addu  $t5, $t5, $t4
        sw    $t5, 16($s3)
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
