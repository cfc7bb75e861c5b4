	.file	1 "records.c"
	.section .mdebug.abi32
	.previous
	.nan	legacy
	.module	fp=xx
	.module	nooddspreg
	.module	arch=mips32r2
	.text
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	find
	.type	find, @function
find:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	li	$2,40503			# 0x9e37
	lui	$3,%hi(buckets)
	mul	$2,$4,$2
	addiu	$3,$3,%lo(buckets)
	ext	$2,$2,4,13
	sll	$2,$2,2
	addu	$2,$2,$3
$L5:
	lw	$2,0($2)
	lw	$3,4($2)
	bne	$4,$3,$L5
	nop

	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	find
	.size	find, .-find
	.align	2
	.set	nomips16
	.set	nomicromips
	.ent	copy
	.type	copy, @function
copy:
	.frame	$sp,0,$31		# vars= 0, regs= 0/0, args= 0, gp= 0
	.mask	0x00000000,0
	.fmask	0x00000000,0
	.set	noreorder
	.set	nomacro
	addiu	$7,$5,48
$L8:
	lw	$2,0($5)
	addiu	$6,$5,4
	addiu	$3,$4,4
	addiu	$5,$5,16
	sw	$2,0($4)
	addiu	$4,$4,16
	lw	$2,-12($5)
	sw	$2,-12($4)
	lw	$2,-8($5)
	sw	$2,-8($4)
	lw	$2,8($6)
	bne	$5,$7,$L8
	sw	$2,8($3)

	jr	$31
	nop

	.set	macro
	.set	reorder
	.end	copy
	.size	copy, .-copy
	.section	.text.startup,"ax",@progbits
	.align	2
	.globl	main
	.set	nomips16
	.set	nomicromips
	.ent	main
	.type	main, @function
main:
	.frame	$sp,96,$31		# vars= 48, regs= 8/0, args= 16, gp= 0
	.mask	0x807f0000,-4
	.fmask	0x00000000,0
	addiu	$sp,$sp,-96
	lui	$3,%hi(records)
	lui	$7,%hi(buckets)
	addiu	$3,$3,%lo(records)
	sw	$31,92($sp)
	move	$5,$0
	sw	$22,88($sp)
	move	$4,$0
	sw	$21,84($sp)
	addiu	$7,$7,%lo(buckets)
	sw	$20,80($sp)
	li	$9,40503			# 0x9e37
	sw	$19,76($sp)
	li	$8,8192			# 0x2000
	sw	$18,72($sp)
	sw	$17,68($sp)
	sw	$16,64($sp)
$L14:
	ext	$2,$5,4,13
	sw	$4,4($3)
	addiu	$4,$4,1
	sll	$2,$2,2
	addu	$5,$5,$9
	addu	$2,$7,$2
	lw	$6,0($2)
	sw	$3,0($2)
	addiu	$3,$3,56
	.set	noreorder
	.set	nomacro
	bne	$4,$8,$L14
	sw	$6,-56($3)
	.set	macro
	.set	reorder

	li	$20,1638400			# 0x190000
	li	$19,1013841920			# 0x3c6e0000
	move	$22,$0
	move	$18,$0
	li	$16,2			# 0x2
	addiu	$20,$20,26125
	li	$21,3600			# 0xe10
	.set	noreorder
	.set	nomacro
	b	$L17
	ori	$19,$19,0xf35f
	.set	macro
	.set	reorder

$L16:
	.set	noreorder
	.set	nomacro
	beq	$22,$21,$L28
	li	$2,1			# 0x1
	.set	macro
	.set	reorder

$L17:
	mul	$2,$16,$20
$L29:
	addu	$16,$2,$19
	andi	$2,$22,0x3
	.set	noreorder
	.set	nomacro
	beq	$2,$0,$L15
	srl	$4,$16,19
	.set	macro
	.set	reorder

	andi	$4,$4,0x7f
$L15:
	jal	find
	addiu	$4,$sp,16
	addiu	$17,$2,8
	.set	noreorder
	.set	nomacro
	jal	copy
	move	$5,$17
	.set	macro
	.set	reorder

	andi	$3,$22,0x7
	addiu	$2,$sp,16
	sll	$3,$3,2
	addiu	$22,$22,1
	addu	$3,$2,$3
	andi	$2,$16,0x700
	lw	$4,0($3)
	addu	$4,$4,$16
	sw	$4,0($3)
	lw	$3,16($sp)
	lw	$4,36($sp)
	addu	$3,$3,$4
	.set	noreorder
	.set	nomacro
	beq	$2,$0,$L16
	addu	$18,$18,$3
	.set	macro
	.set	reorder

	addiu	$5,$sp,16
	.set	noreorder
	.set	nomacro
	jal	copy
	move	$4,$17
	.set	macro
	.set	reorder

	.set	noreorder
	.set	nomacro
	bne	$22,$21,$L29
	mul	$2,$16,$20
	.set	macro
	.set	reorder

	li	$2,1			# 0x1
$L28:
	move	$5,$0
	move	$4,$18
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
	li	$2,-6946816			# 0xffffffffff960000
	lw	$31,92($sp)
	lw	$22,88($sp)
	ori	$2,$2,0xf3ec
	lw	$21,84($sp)
	addu	$2,$18,$2
	lw	$20,80($sp)
	lw	$19,76($sp)
	lw	$18,72($sp)
	sltu	$2,$0,$2
	lw	$17,68($sp)
	lw	$16,64($sp)
	.set	noreorder
	.set	nomacro
	jr	$31
	addiu	$sp,$sp,96
	.set	macro
	.set	reorder

	.end	main
	.size	main, .-main
	.local	buckets
	.comm	buckets,32768,4
	.local	records
	.comm	records,458752,4
	.ident	"GCC: (Debian 12.2.0-14) 12.2.0"
	.section	.note.GNU-stack,"",@progbits
