# A pre-emptive scheduler. Four tasks share the processor, and none of them ever gives it up: the timer
# interrupts, and the handler saves one task's registers and loads the next one's.
#
# Three workers each leave an answer in memory. The first task waits for them in a loop that only an
# interrupt can get it out of. The answers are the same on every core; the number of switches is not.

        .eqv  QUANTUM   1000            # cycles that a task runs for
        .eqv  COUNT     $9              # registers of coprocessor 0
        .eqv  COMPARE   $11
        .eqv  STATUS    $12
        .eqv  CAUSE     $13
        .eqv  EPC       $14

        # A task's control block. Register n is at offset 4n, and $zero's place holds the PC.
        .eqv  PC        0
        .eqv  HI        128
        .eqv  LO        132
        .eqv  NEXT      136

        .macro task (%start, %stack, %next)
        .word %start, 0:28, %stack, 0:4, %next
        .end_macro

        # Stores or loads every register but $k0 and $k1, which are the kernel's own. $k0 points to the block.
        .macro registers (%move)
        %move $1,    4($k0);  %move $2,    8($k0);  %move $3,   12($k0);  %move $4,   16($k0)
        %move $5,   20($k0);  %move $6,   24($k0);  %move $7,   28($k0);  %move $8,   32($k0)
        %move $9,   36($k0);  %move $10,  40($k0);  %move $11,  44($k0);  %move $12,  48($k0)
        %move $13,  52($k0);  %move $14,  56($k0);  %move $15,  60($k0);  %move $16,  64($k0)
        %move $17,  68($k0);  %move $18,  72($k0);  %move $19,  76($k0);  %move $20,  80($k0)
        %move $21,  84($k0);  %move $22,  88($k0);  %move $23,  92($k0);  %move $24,  96($k0)
        %move $25, 100($k0);  %move $28, 112($k0);  %move $29, 116($k0);  %move $30, 120($k0)
        %move $31, 124($k0)
        .end_macro

        .macro report (%title, %word)
        .data
title:  .asciiz %title
        .text
wait:   lw    $t0, %word
        beqz  $t0, wait
        la    $a0, title
        li    $v0, 4
        syscall
        move  $a0, $t0
        li    $v0, 1
        syscall
        li    $a0, '\n'
        li    $v0, 11
        syscall
        .end_macro

# ---------------------------------------------------------------- the tasks

        .data
squares_answer:   .word 0
primes_answer:    .word 0
fibonacci_answer: .word 0
        .space 512
stack:                                  # only the third worker needs one

        .text
main:   li    $t0, QUANTUM
        mtc0  $zero, COUNT
        mtc0  $t0, COMPARE
        li    $t0, 0x8001               # interrupts on, and only the timer's
        mtc0  $t0, STATUS
        report ("sum of the squares up to 1000: ", squares_answer)
        report ("primes below 200: ", primes_answer)
        report ("Fibonacci number 14: ", fibonacci_answer)
        report ("task switches: ", switches)
        li    $v0, 10
        syscall

squares:
        li    $t0, 1000
        li    $t1, 0
square: mult  $t0, $t0
        mflo  $t2
        addu  $t1, $t1, $t2
        addiu $t0, $t0, -1
        bnez  $t0, square
        sw    $t1, squares_answer
        b     idle

primes: li    $t0, 199                  # the candidate
        li    $t1, 0
try:    li    $t2, 1                    # the divisor
divide: addiu $t2, $t2, 1
        mul   $t3, $t2, $t2
        bgt   $t3, $t0, prime
        divu  $t0, $t2
        mfhi  $t3
        bnez  $t3, divide
        b     lower
prime:  addiu $t1, $t1, 1
lower:  addiu $t0, $t0, -1
        bge   $t0, 2, try
        sw    $t1, primes_answer
        b     idle

fibonacci:
        li    $a0, 14
        li    $v0, 0
        jal   add_fibonacci
        sw    $v0, fibonacci_answer
idle:   b     idle                      # a task that is done spins away its turns

add_fibonacci:                          # adds Fibonacci number $a0 to $v0
        bge   $a0, 2, recurse
        addu  $v0, $v0, $a0
        jr    $ra
recurse:
        addiu $sp, $sp, -8
        sw    $ra, 4($sp)
        sw    $a0, 0($sp)
        addiu $a0, $a0, -1
        jal   add_fibonacci
        lw    $a0, 0($sp)
        addiu $a0, $a0, -2
        jal   add_fibonacci
        lw    $ra, 4($sp)
        addiu $sp, $sp, 8
        jr    $ra

# ---------------------------------------------------------------- the kernel

        .kdata
running:  .word first
switches: .word 0
first:    task (0, 0, second)           # main, which is running already
second:   task (squares, 0, third)
third:    task (primes, 0, fourth)
fourth:   task (fibonacci, stack, first)

        .ktext 0x80000180
        lui   $k0, %hi(running)         # `lw $k0, running` would change $at before it is saved
        lw    $k0, %lo(running)($k0)
        registers (sw)
        mfc0  $t0, EPC
        sw    $t0, PC($k0)
        mfhi  $t0
        sw    $t0, HI($k0)
        mflo  $t0
        sw    $t0, LO($k0)

        mfc0  $a0, CAUSE                # anything but an interrupt is a task's fault
        ext   $a0, $a0, 2, 5
        bnez  $a0, panic

        lw    $k0, NEXT($k0)
        sw    $k0, running
        lw    $t0, switches
        addiu $t0, $t0, 1
        sw    $t0, switches

        li    $t0, QUANTUM              # writing Compare also takes the timer's request back
        mtc0  $zero, COUNT
        mtc0  $t0, COMPARE

        lw    $t0, PC($k0)
        mtc0  $t0, EPC
        lw    $t0, HI($k0)
        mthi  $t0
        lw    $t0, LO($k0)
        mtlo  $t0
        registers (lw)
        eret

panic:  li    $v0, 17                   # exit, with the exception's code
        syscall
