	.file	1 "sparse.c"
	.section .mdebug.abi32
	.previous
	.nan	legacy
	.module	fp=xx
	.module	nooddspreg
	.module	arch=mips32r2
	.text
	.section	.text.startup,"ax",@progbits
	.align	2
	.globl	main
	.set	nomips16
	.set	nomicromips
	.ent	main
	.type	main, @function
main:
	.frame	$sp,8,$31		# vars= 0, regs= 2/0, args= 0, gp= 0
	.mask	0x00030000,-4
	.fmask	0x00000000,0
	lui	$3,%hi(vector)
	lui	$2,%hi(matrix)
	addiu	$sp,$sp,-8
	li	$14,1638400			# 0x190000
	addiu	$3,$3,%lo(vector)
	addiu	$2,$2,%lo(matrix)
	sw	$17,4($sp)
	li	$13,1013841920			# 0x3c6e0000
	sw	$16,0($sp)
	move	$7,$0
	li	$5,6			# 0x6
	addiu	$14,$14,26125
	li	$24,2304			# 0x900
	move	$15,$3
	move	$4,$2
	move	$8,$3
	ori	$13,$13,0xf35f
$L2:
	mul	$6,$5,$14
	sw	$7,4($4)
	addiu	$11,$7,2
	addiu	$4,$4,128
	sw	$11,-108($4)
	addiu	$8,$8,12
	addu	$5,$6,$13
	move	$6,$7
	ext	$10,$5,2,13
	sw	$5,-12($8)
	ext	$12,$5,1,13
	ext	$9,$5,3,13
	sw	$10,-112($4)
	ext	$10,$5,4,13
	sw	$12,-120($4)
	addiu	$11,$6,4
	sw	$9,-104($4)
	addiu	$12,$6,3
	sw	$10,-96($4)
	ext	$9,$5,5,13
	sw	$11,-92($4)
	ext	$10,$5,6,13
	sw	$12,-100($4)
	addiu	$11,$6,6
	sw	$9,-88($4)
	addiu	$12,$6,5
	sw	$10,-80($4)
	ext	$9,$5,7,13
	sw	$11,-76($4)
	ext	$10,$5,8,13
	sw	$12,-84($4)
	addiu	$11,$6,8
	sw	$9,-72($4)
	addiu	$12,$6,7
	sw	$10,-64($4)
	ext	$9,$5,9,13
	sw	$11,-60($4)
	ext	$10,$5,10,13
	sw	$12,-68($4)
	addiu	$11,$6,10
	sw	$9,-56($4)
	addiu	$12,$6,9
	sw	$10,-48($4)
	ext	$9,$5,11,13
	sw	$11,-44($4)
	ext	$10,$5,12,13
	sw	$12,-52($4)
	addiu	$11,$6,12
	sw	$9,-40($4)
	addiu	$12,$6,11
	sw	$10,-32($4)
	ext	$9,$5,13,13
	sw	$11,-28($4)
	ext	$10,$5,14,13
	sw	$12,-36($4)
	sw	$9,-24($4)
	addiu	$12,$6,13
	addiu	$11,$6,14
	sw	$10,-16($4)
	addiu	$7,$7,1
	sw	$12,-20($4)
	ext	$9,$5,15,13
	sw	$11,-12($4)
	andi	$10,$5,0x1fff
	sw	$7,-116($4)
	addiu	$6,$6,15
	sw	$10,-128($4)
	sw	$9,-8($4)
	.set	noreorder
	.set	nomacro
	bne	$7,$24,$L2
	sw	$6,-4($4)
	.set	macro
	.set	reorder

	li	$16,262144			# 0x40000
	move	$24,$0
	ori	$16,$16,0x8000
	addu	$16,$2,$16
$L4:
	lw	$13,8($2)
	addiu	$15,$15,4
	addiu	$2,$2,128
	sll	$13,$13,2
	lw	$4,-128($2)
	lw	$12,-112($2)
	addu	$13,$3,$13
	lw	$17,-116($2)
	sll	$4,$4,2
	lw	$11,-104($2)
	lw	$14,0($13)
	sll	$25,$12,2
	addu	$12,$3,$4
	lw	$7,-72($2)
	lw	$10,-96($2)
	sll	$11,$11,2
	mult	$14,$17
	lw	$14,-124($2)
	lw	$13,0($12)
	addu	$12,$3,$25
	lw	$6,-64($2)
	sll	$7,$7,2
	addu	$11,$3,$11
	lw	$9,-88($2)
	lw	$12,0($12)
	madd	$13,$14
	addu	$7,$3,$7
	lw	$13,-108($2)
	lw	$5,-56($2)
	sll	$10,$10,2
	sll	$6,$6,2
	lw	$11,0($11)
	madd	$12,$13
	lw	$13,0($7)
	addu	$6,$3,$6
	lw	$7,-100($2)
	addu	$10,$3,$10
	lw	$4,-48($2)
	lw	$8,-80($2)
	sll	$9,$9,2
	sll	$5,$5,2
	lw	$25,-60($2)
	madd	$11,$7
	lw	$10,0($10)
	lw	$7,0($6)
	addu	$5,$3,$5
	lw	$6,-92($2)
	addu	$9,$3,$9
	sll	$8,$8,2
	sll	$4,$4,2
	madd	$10,$6
	lw	$9,0($9)
	lw	$6,0($5)
	addu	$4,$3,$4
	lw	$5,-84($2)
	addu	$8,$3,$8
	madd	$9,$5
	lw	$8,0($8)
	lw	$5,0($4)
	lw	$4,-76($2)
	madd	$8,$4
	lw	$4,-68($2)
	lw	$8,-44($2)
	madd	$13,$4
	lw	$4,-40($2)
	lw	$9,-52($2)
	madd	$7,$25
	lw	$7,-32($2)
	lw	$12,-36($2)
	madd	$6,$9
	lw	$6,-24($2)
	madd	$5,$8
	lw	$5,-16($2)
	sll	$8,$4,2
	lw	$4,-8($2)
	sll	$7,$7,2
	lw	$11,-28($2)
	addu	$8,$3,$8
	lw	$10,-20($2)
	sll	$6,$6,2
	lw	$9,-12($2)
	addu	$7,$3,$7
	lw	$13,-4($2)
	sll	$5,$5,2
	lw	$8,0($8)
	addu	$6,$3,$6
	sll	$4,$4,2
	lw	$7,0($7)
	addu	$5,$3,$5
	addu	$4,$3,$4
	lw	$6,0($6)
	madd	$8,$12
	lw	$5,0($5)
	madd	$7,$11
	lw	$4,0($4)
	madd	$6,$10
	madd	$5,$9
	madd	$4,$13
	mflo	$4
	addu	$24,$24,$4
	.set	noreorder
	.set	nomacro
	bne	$16,$2,$L4
	sw	$4,-4($15)
	.set	macro
	.set	reorder

	li	$2,1			# 0x1
	move	$5,$0
	move	$4,$24
#APP
 # 9 "../c/syscalls.h" 1
	syscall
 # 0 "" 2
#NO_APP
	li	$2,11			# 0xb
	li	$4,10			# 0xa
#APP
 # 9 "../c/syscalls.h" 1
	syscall
 # 0 "" 2
#NO_APP
	li	$2,310444032			# 0x12810000
	lw	$17,4($sp)
	lw	$16,0($sp)
	addiu	$sp,$sp,8
	addiu	$2,$2,9323
	addu	$2,$24,$2
	.set	noreorder
	.set	nomacro
	jr	$31
	sltu	$2,$0,$2
	.set	macro
	.set	reorder

	.end	main
	.size	main, .-main
	.local	vector
	.comm	vector,32768,4
	.local	matrix
	.comm	matrix,294912,4
	.ident	"GCC: (Debian 12.2.0-14) 12.2.0"
	.section	.note.GNU-stack,"",@progbits
