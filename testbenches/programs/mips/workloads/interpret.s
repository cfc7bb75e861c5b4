# A stack machine that runs a bytecode program: an indirect jump for every operation, and values that
# pass through memory. The bytecode counts the Collatz steps from each of the numbers 250 down to 1.
EXPECTED = 11130
PUSH = 0                                # these three have an operand byte
JUMP = 1
IF_ZERO = 2                             # pops, and jumps if that was 0
DUP = 3
DROP = 4
ADD = 5
AND = 6
TIMES = 7
HALVE = 8
DECREMENT = 9
COUNT = 10
HALT = 11

        .data
handlers:
        .word doPush, doJump, doIfZero, doDup, doDrop, doAdd
        .word doAnd, doTimes, doHalve, doDecrement, doCount, doHalt
stack:  .space 64
code:   .byte PUSH, 250
        .byte DUP, IF_ZERO, 31                          #  2: while n is not 0
        .byte DUP                                       #  5:   x = n
        .byte DUP, DECREMENT, IF_ZERO, 27               #  6:   while x is not 1
        .byte COUNT, DUP, PUSH, 1, AND, IF_ZERO, 24     # 10:     if x is odd
        .byte PUSH, 3, TIMES, PUSH, 1, ADD              # 17:       x = 3x + 1
        .byte COUNT                                     # 23:       which is even, so halve it too
        .byte HALVE, JUMP, 6                            # 24:     x = x / 2
        .byte DROP, DECREMENT, JUMP, 2                  # 27:   n = n - 1
        .byte HALT                                      # 31

        .text
        .globl main
main:   la    $s0, code
        move  $s1, $s0                  # the next operation
        la    $s2, stack                # the top value
        la    $s3, handlers
        li    $a0, 0                    # the count
next:   lbu   $t0, 0($s1)
        addiu $s1, $s1, 1
        sll   $t0, $t0, 2
        addu  $t0, $t0, $s3
        lw    $t0, 0($t0)
        lw    $t1, 0($s2)               # most handlers need the top value
        jr    $t0

doPush: lbu   $t1, 0($s1)
        addiu $s1, $s1, 1
doDup:  addiu $s2, $s2, 4
        sw    $t1, 0($s2)
        b     next
doIfZero:
        addiu $s2, $s2, -4
        beqz  $t1, doJump
        addiu $s1, $s1, 1
        b     next
doJump: lbu   $t0, 0($s1)
        addu  $s1, $s0, $t0
        b     next
doAdd:  lw    $t2, -4($s2)
        addu  $t1, $t1, $t2
        b     replaceTwo
doAnd:  lw    $t2, -4($s2)
        and   $t1, $t1, $t2
        b     replaceTwo
doTimes:
        lw    $t2, -4($s2)
        mul   $t1, $t1, $t2
replaceTwo:
        sw    $t1, -4($s2)
doDrop: addiu $s2, $s2, -4
        b     next
doHalve:
        srl   $t1, $t1, 1
        sw    $t1, 0($s2)
        b     next
doDecrement:
        addiu $t1, $t1, -1
        sw    $t1, 0($s2)
        b     next
doCount:
        addiu $a0, $a0, 1
        b     next
doHalt: j     finish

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
