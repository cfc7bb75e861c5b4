# LZ77 compression of a text of random words: byte loads, and short loops whose ends are hard to predict.
# At each place it takes the longest match in the window, the nearest of equals, or else one letter.
# The result is a checksum of the tokens.
EXPECTED = -1364914365
LENGTH = 7000
WINDOW = 64
SHORTEST = 3

        .data
words:  .ascii "the     branch  operand cache   load    store   stall   a       "
        .ascii "of      fetch   issue   commit  and     tag     queue   result  "
text:   .space 7016                     # a word may pass LENGTH

        .text
        .globl main
main:   li    $s7, 1
        la    $s0, text
        addiu $s1, $s0, LENGTH          # the end of the text
        move  $s2, $s0
word:   jal   random
        andi  $t0, $v0, 15
        sll   $t0, $t0, 3
letter: lbu   $t1, words($t0)           # copy up to and including a space
        sb    $t1, 0($s2)
        addiu $t0, $t0, 1
        addiu $s2, $s2, 1
        bne   $t1, 32, letter
        bltu  $s2, $s1, word
        sb    $zero, 0($s1)             # no match passes the end

        move  $s2, $s0                  # the place to encode
        li    $s3, 0                    # the checksum
token:  li    $s4, 0                    # the best length
        li    $s5, 0                    # and its distance
        subu  $t8, $s2, WINDOW          # the window's start, but not before the text
        sltu  $t0, $t8, $s0
        movn  $t8, $s0, $t0
        move  $t7, $s2
        lbu   $t6, 0($s2)
candidate:
        beq   $t7, $t8, emit
        addiu $t7, $t7, -1
        lbu   $t0, 0($t7)
        bne   $t0, $t6, candidate
        move  $t2, $t7
        move  $t3, $s2
extend: addiu $t2, $t2, 1
        addiu $t3, $t3, 1
        lbu   $t0, 0($t2)
        lbu   $t1, 0($t3)
        beq   $t0, $t1, extend
        subu  $t0, $t3, $s2
        ble   $t0, $s4, candidate
        move  $s4, $t0
        subu  $s5, $s2, $t7
        b     candidate

emit:   blt   $s4, SHORTEST, literal
        sll   $t6, $s5, 8               # a match is distance * 256 + length
        addu  $t6, $t6, $s4
        b     fold
literal:
        li    $s4, 1
fold:   mul   $s3, $s3, 31
        addu  $s3, $s3, $t6
        addu  $s2, $s2, $s4
        bne   $s2, $s1, token
        move  $a0, $s3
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
