# Breadth-first search of a random maze: a work queue, and branches that depend on the data.
# The result is the sum of the distances from the centre to every cell that can be reached.
EXPECTED = 1494692
SIDE = 160
CELLS = 25600
CENTRE = 12880                          # row 80, column 80
WALL_CHANCE = 18000                     # in 65536

        .data
steps:  .word 1, -1, 160, -160          # to the four neighbours
stepsEnd:

        .text
        .globl main
main:   li    $s7, 2
        li    $a0, CELLS                # a byte a cell: 1 if it is open and not yet seen
        li    $v0, 9
        syscall
        move  $s0, $v0
        sll   $a0, $a0, 1               # the queue: a half word a cell
        li    $v0, 9
        syscall
        move  $s1, $v0

        li    $s2, 1                    # the outermost cells stay 0, and so closed
row:    mul   $s4, $s2, SIDE
        addu  $s4, $s4, $s0
        addiu $s5, $s4, SIDE
        addiu $s5, $s5, -2
cell:   addiu $s4, $s4, 1
        jal   random
        sge   $t0, $v0, WALL_CHANCE
        sb    $t0, 0($s4)
        bne   $s4, $s5, cell
        addiu $s2, $s2, 1
        addiu $t0, $s2, 1
        bne   $t0, SIDE, row

        li    $t0, CENTRE
        sh    $t0, 0($s1)
        addu  $t0, $t0, $s0
        sb    $zero, 0($t0)
        addiu $s2, $s1, 2               # $s1 is the queue's head, and $s2 its tail
        li    $s3, 0                    # the distance of the cells at the head
        li    $a0, 0
        la    $s5, steps
        la    $s6, stepsEnd
level:  move  $s4, $s2                  # where this distance ends in the queue
visit:  lhu   $t0, 0($s1)
        addiu $s1, $s1, 2
        addu  $a0, $a0, $s3
        move  $t1, $s5
neighbour:
        lw    $t2, 0($t1)
        addu  $t2, $t2, $t0
        addu  $t3, $t2, $s0
        lbu   $t4, 0($t3)
        beqz  $t4, closed
        sb    $zero, 0($t3)
        sh    $t2, 0($s2)
        addiu $s2, $s2, 2
closed: addiu $t1, $t1, 4
        bne   $t1, $s6, neighbour
        bne   $s1, $s4, visit
        addiu $s3, $s3, 1
        bne   $s1, $s2, level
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
