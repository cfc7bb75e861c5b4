	.file	1 "matches.c"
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
	.frame	$sp,8,$31		# vars= 0, regs= 1/0, args= 0, gp= 0
	.mask	0x00010000,-4
	.fmask	0x00000000,0
	lui	$10,%hi(text)
	addiu	$sp,$sp,-8
	addiu	$10,$10,%lo(text)
	li	$25,32768			# 0x8000
	li	$12,1638400			# 0x190000
	sw	$16,4($sp)
	li	$9,1061093376			# 0x3f3f0000
	li	$11,1013841920			# 0x3c6e0000
	addu	$25,$10,$25
	li	$8,3			# 0x3
	addiu	$12,$12,26125
	li	$16,40503			# 0x9e37
	addiu	$9,$9,16191
	move	$7,$10
	.set	noreorder
	.set	nomacro
	b	$L3
	ori	$11,$11,0xf35f
	.set	macro
	.set	reorder

$L18:
	mul	$2,$2,$16
$L2:
	srl	$14,$2,4
	srl	$13,$2,8
	srl	$24,$2,12
	move	$5,$0
	move	$4,$0
	move	$3,$0
	move	$6,$0
	srl	$15,$2,1
	ins	$5,$2,0,8
	ins	$4,$14,0,8
	ins	$3,$13,0,8
	srl	$14,$2,5
	srl	$13,$2,9
	ins	$6,$24,0,8
	srl	$24,$2,13
	ins	$5,$15,8,8
	ins	$4,$14,8,8
	srl	$15,$2,2
	srl	$14,$2,6
	ins	$3,$13,8,8
	ins	$6,$24,8,8
	srl	$13,$2,10
	srl	$24,$2,14
	ins	$5,$15,16,8
	ins	$4,$14,16,8
	srl	$15,$2,3
	srl	$14,$2,7
	ins	$3,$13,16,8
	ins	$6,$24,16,8
	srl	$13,$2,11
	srl	$2,$2,15
	ins	$5,$15,24,8
	ins	$4,$14,24,8
	ins	$3,$13,24,8
	ins	$6,$2,24,8
	and	$5,$5,$9
	and	$4,$4,$9
	sw	$5,0($7)
	and	$3,$3,$9
	sw	$4,4($7)
	and	$2,$6,$9
	sw	$3,8($7)
	sw	$2,12($7)
	addiu	$7,$7,16
	.set	noreorder
	.set	nomacro
	beq	$25,$7,$L17
	li	$13,32768			# 0x8000
	.set	macro
	.set	reorder

$L3:
	mul	$2,$8,$12
	addu	$8,$2,$11
	ext	$2,$8,16,6
	srl	$3,$8,30
	mul	$4,$2,$12
	.set	noreorder
	.set	nomacro
	bne	$3,$0,$L18
	addu	$2,$4,$11
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	b	$L2
	move	$2,$8
	.set	macro
	.set	reorder

$L17:
	lui	$12,%hi(last_seen)
	li	$7,1			# 0x1
	move	$11,$0
	addiu	$12,$12,%lo(last_seen)
	li	$9,32			# 0x20
$L9:
	addu	$2,$10,$7
	move	$3,$0
	lbu	$14,0($2)
	lbu	$4,1($2)
	lbu	$2,3($2)
	sll	$5,$14,11
	sll	$4,$4,6
	xor	$2,$2,$5
	xor	$2,$2,$4
	ext	$2,$2,0,17
	sll	$2,$2,2
	addu	$2,$12,$2
	lw	$8,0($2)
	.set	noreorder
	.set	nomacro
	b	$L4
	sw	$7,0($2)
	.set	macro
	.set	reorder

$L6:
	.set	noreorder
	.set	nomacro
	beq	$3,$9,$L5
	sll	$5,$11,1
	.set	macro
	.set	reorder

$L4:
	addu	$2,$8,$3
	addu	$4,$7,$3
	addu	$2,$10,$2
	addu	$6,$10,$4
	lbu	$5,0($2)
	lbu	$2,0($6)
	.set	noreorder
	.set	nomacro
	beq	$5,$2,$L6
	addiu	$3,$3,1
	.set	macro
	.set	reorder

	addiu	$3,$3,-1
	sll	$2,$11,1
	sltu	$3,$3,3
	addu	$2,$2,$11
	.set	noreorder
	.set	nomacro
	beq	$3,$0,$L7
	move	$5,$2
	.set	macro
	.set	reorder

	addu	$11,$14,$2
	addiu	$4,$7,1
$L8:
	sltu	$2,$4,$13
	.set	noreorder
	.set	nomacro
	bne	$2,$0,$L9
	move	$7,$4
	.set	macro
	.set	reorder

	li	$2,1			# 0x1
	move	$5,$0
	move	$4,$11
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
	li	$2,-202506240			# 0xfffffffff3ee0000
	lw	$16,4($sp)
	addiu	$sp,$sp,8
	addiu	$2,$2,20316
	addu	$2,$11,$2
	.set	noreorder
	.set	nomacro
	jr	$31
	sltu	$2,$0,$2
	.set	macro
	.set	reorder

$L5:
	addu	$4,$7,$9
	addu	$5,$5,$11
$L7:
	addu	$5,$7,$5
	.set	noreorder
	.set	nomacro
	b	$L8
	subu	$11,$5,$8
	.set	macro
	.set	reorder

	.end	main
	.size	main, .-main
	.local	last_seen
	.comm	last_seen,524288,4
	.local	text
	.comm	text,32800,4
	.ident	"GCC: (Debian 12.2.0-14) 12.2.0"
	.section	.note.GNU-stack,"",@progbits
