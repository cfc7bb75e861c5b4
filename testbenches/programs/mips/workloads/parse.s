# Writes random arithmetic expressions as text, and evaluates each by recursive descent:
# calls and returns, and chains of comparisons on characters. The result is a checksum of the values.
#   sum = product { ("+" | "-") product }    product = factor { "*" factor }    factor = number | "(" sum ")"
EXPECTED = -557690479
EXPRESSIONS = 260
NUMBERS = 40                            # in each

        .data
operators:
        .ascii "+-*+"
text:   .space 400

        .text
        .globl main
main:   li    $s7, 4
        li    $s5, EXPRESSIONS
        li    $s6, 0                    # the checksum
next:   la    $s0, text
        li    $s1, NUMBERS
        li    $s2, 0                    # open parentheses
operand:
        jal   random                    # each field of its bits decides one thing
        andi  $t0, $v0, 3
        bnez  $t0, digits
        li    $t0, '('
        sb    $t0, 0($s0)
        addiu $s0, $s0, 1
        addiu $s2, $s2, 1
digits: srl   $t1, $v0, 6               # the number's digits, lowest first
digit:  remu  $t0, $t1, 10
        mflo  $t1
        addiu $t0, $t0, '0'
        sb    $t0, 0($s0)
        addiu $s0, $s0, 1
        bnez  $t1, digit
        andi  $t0, $v0, 12
        bnez  $t0, operator
        beqz  $s2, operator
        li    $t0, ')'
        sb    $t0, 0($s0)
        addiu $s0, $s0, 1
        addiu $s2, $s2, -1
operator:
        addiu $s1, $s1, -1
        beqz  $s1, close
        srl   $t0, $v0, 4
        andi  $t0, $t0, 3
        lbu   $t0, operators($t0)
        sb    $t0, 0($s0)
        addiu $s0, $s0, 1
        b     operand
close:  beqz  $s2, evaluate
        li    $t0, ')'
        sb    $t0, 0($s0)
        addiu $s0, $s0, 1
        addiu $s2, $s2, -1
        b     close

evaluate:
        sb    $zero, 0($s0)
        la    $s0, text
        jal   sum
        mul   $s6, $s6, 31
        addu  $s6, $s6, $v0
        addiu $s5, $s5, -1
        bnez  $s5, next
        move  $a0, $s6
        j     finish

# Each of these reads the text at $s0, leaves $s0 after what it read, and gives the value in $v0.
sum:    addiu $sp, $sp, -8
        sw    $ra, 0($sp)
        jal   product
terms:  sw    $v0, 4($sp)
        lbu   $t0, 0($s0)
        beq   $t0, '+', plus
        bne   $t0, '-', return
        addiu $s0, $s0, 1
        jal   product
        lw    $t0, 4($sp)
        subu  $v0, $t0, $v0
        b     terms
plus:   addiu $s0, $s0, 1
        jal   product
        lw    $t0, 4($sp)
        addu  $v0, $t0, $v0
        b     terms

product:
        addiu $sp, $sp, -8
        sw    $ra, 0($sp)
        jal   factor
factors:
        lbu   $t0, 0($s0)
        bne   $t0, '*', return
        sw    $v0, 4($sp)
        addiu $s0, $s0, 1
        jal   factor
        lw    $t0, 4($sp)
        mul   $v0, $t0, $v0
        b     factors

factor: lbu   $t0, 0($s0)
        bne   $t0, '(', number
        addiu $sp, $sp, -8
        sw    $ra, 0($sp)
        addiu $s0, $s0, 1
        jal   sum
        addiu $s0, $s0, 1               # the closing parenthesis
return: lw    $ra, 0($sp)
        addiu $sp, $sp, 8
        jr    $ra

number: li    $v0, 0
more:   lbu   $t0, 0($s0)
        subu  $t0, $t0, '0'
        bgeu  $t0, 10, done
        mul   $v0, $v0, 10
        addu  $v0, $v0, $t0
        addiu $s0, $s0, 1
        b     more
done:   jr    $ra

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
