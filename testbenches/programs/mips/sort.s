# Sorts an array of signed words with a recursive quicksort, and prints it before and after.

        .eqv    COUNT, 24
        .eqv    PRINT_INTEGER, 1
        .eqv    PRINT_STRING, 4
        .eqv    EXIT, 10
        .eqv    PRINT_CHARACTER, 11

        .data
array:  .word   62, -7, 415, 0, 93, 18, -250, 77, 18, 5, 1024, -1
        .word   36, 808, 49, -64, 11, 300, 2, 71, -19, 555, 27, 144
before: .asciiz "before:"
after:  .asciiz "sorted:"

        .text
        .globl  main
main:   la      $a0, before
        jal     show
        la      $a0, array
        addiu   $a1, $a0, 4 * (COUNT - 1)
        jal     quicksort
        la      $a0, after
        jal     show
        li      $v0, EXIT
        syscall

# quicksort: sorts the words from address $a0 to address $a1, both included.
quicksort:
        bgeu    $a0, $a1, return        # fewer than two words are sorted already
        addiu   $sp, $sp, -16
        sw      $ra, 0($sp)
        sw      $a1, 4($sp)
        jal     partition
        sw      $v0, 8($sp)             # where the pivot ended up

        addiu   $a1, $v0, -4            # sort what is below the pivot
        jal     quicksort

        lw      $a0, 8($sp)             # then what is above it, as a tail call
        addiu   $a0, $a0, 4
        lw      $a1, 4($sp)
        lw      $ra, 0($sp)
        addiu   $sp, $sp, 16
        j       quicksort
return: jr      $ra

# partition: takes the word at $a1 as the pivot, and moves the smaller words of $a0..$a1 in front of it.
# Returns the pivot's new address in $v0. Keeps $a0 and $a1.
partition:
        lw      $t0, 0($a1)             # $t0: the pivot
        move    $v0, $a0                # $v0: the first word that is not smaller
        move    $t1, $a0                # $t1: the word to look at
scan:   lw      $t2, 0($t1)
        bge     $t2, $t0, keep          # depends on the data, so it is often mispredicted
        lw      $t3, 0($v0)             # smaller: swap it to the front
        sw      $t2, 0($v0)
        sw      $t3, 0($t1)
        addiu   $v0, $v0, 4
keep:   addiu   $t1, $t1, 4
        bne     $t1, $a1, scan
        lw      $t3, 0($v0)             # put the pivot between the two parts
        sw      $t0, 0($v0)
        sw      $t3, 0($a1)
        jr      $ra

# show: prints the string at $a0, then the array, on one line.
show:   li      $v0, PRINT_STRING
        syscall
        la      $t0, array
        addiu   $t1, $t0, 4 * COUNT     # $t1: the end of the array
next:   li      $a0, ' '
        li      $v0, PRINT_CHARACTER
        syscall
        lw      $a0, 0($t0)
        li      $v0, PRINT_INTEGER
        syscall
        addiu   $t0, $t0, 4
        bne     $t0, $t1, next
        li      $a0, '\n'
        li      $v0, PRINT_CHARACTER
        syscall
        jr      $ra
