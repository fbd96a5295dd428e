import Spec

/-! Facts about ordered fields, and about the integers and rationals inside them. -/
namespace Moatcheck
open Lean.Grind (OrderedRing Semiring Ring)
open Lean.Grind.Field (NormNum.ofRat_add NormNum.ofRat_mul NormNum.ofRat_neg NormNum.ofRat_inv)
variable {K : Type} [OrderedField K] {a b c : K}

/-- Arithmetic and cases on the facts at hand. It instantiates no hypothesis, which keeps it quick. -/
macro "arith" : tactic => `(tactic| grind (ematch := 0) only)

theorem le_refl (a : K) : a ≤ a := Std.le_refl a
theorem le_trans (h : a ≤ b) (h' : b ≤ c) : a ≤ c := Std.le_trans h h'
theorem le_antisymm (h : a ≤ b) (h' : b ≤ a) : a = b := Std.le_antisymm h h'
theorem le_of_lt (h : a < b) : a ≤ b := Std.le_of_lt h
theorem le_total (a b : K) : a ≤ b ∨ b ≤ a := Std.le_total
theorem mul_pos (ha : 0 < a) (hb : 0 < b) : 0 < a * b := OrderedRing.mul_pos ha hb
theorem mul_nonneg (ha : 0 ≤ a) (hb : 0 ≤ b) : 0 ≤ a * b := OrderedRing.mul_nonneg ha hb
theorem mul_le_mul_left (h : a ≤ b) (hc : 0 ≤ c) : c * a ≤ c * b := OrderedRing.mul_le_mul_of_nonneg_left h hc
theorem inv_pos (ha : 0 < a) : 0 < a⁻¹ := Lean.Grind.Field.IsOrdered.inv_pos_iff.2 ha
theorem inv_nonneg (ha : 0 ≤ a) : 0 ≤ a⁻¹ := Lean.Grind.Field.IsOrdered.inv_nonneg_iff.2 ha
theorem div_eq (a b : K) : a / b = a * b⁻¹ := Lean.Grind.Field.div_eq_mul_inv a b
theorem div_pos (ha : 0 < a) (hb : 0 < b) : 0 < a / b := div_eq a b ▸ mul_pos ha (inv_pos hb)
theorem div_nonneg (ha : 0 ≤ a) (hb : 0 ≤ b) : 0 ≤ a / b := div_eq a b ▸ mul_nonneg ha (inv_nonneg hb)

@[simp] theorem add_zero (a : K) : a + 0 = a := by grind
@[simp] theorem zero_add (a : K) : 0 + a = a := by grind
@[simp] theorem mul_zero (a : K) : a * 0 = 0 := by grind
@[simp] theorem zero_mul (a : K) : 0 * a = 0 := by grind
@[simp] theorem mul_one (a : K) : a * 1 = a := by grind
@[simp] theorem one_mul (a : K) : 1 * a = a := by grind
@[simp] theorem zero_div (a : K) : 0 / a = 0 := by grind

theorem div_le_div_left (ha : 0 ≤ a) (hb : 0 < b) (h : b ≤ c) : a / c ≤ a / b := by
  have hc : 0 < c := by grind
  have := mul_nonneg (mul_nonneg (div_nonneg ha (le_of_lt hb)) (inv_nonneg (le_of_lt hc))) (b := c - b) (by grind)
  have : a / b * c⁻¹ * (c - b) = a / b - a / c := by grind
  grind

@[simp] theorem cast_zero : ((0 : Nat) : K) = 0 := Semiring.natCast_zero
@[simp] theorem cast_one : ((1 : Nat) : K) = 1 := Semiring.natCast_one
theorem cast_add (m n : Nat) : ((m + n : Nat) : K) = m + n := Semiring.natCast_add m n
theorem cast_nonneg (n : Nat) : (0 : K) ≤ n := OrderedRing.natCast_nonneg
theorem cast_pos {n : Nat} (h : 0 < n) : (0 : K) < n := OrderedRing.pos_natCast_of_pos n h
theorem cast_le {m n : Nat} (h : m ≤ n) : (m : K) ≤ n := OrderedRing.natCast_le_natCast_of_le m n h
theorem cast_lt {m n : Nat} (h : m < n) : (m : K) < n := OrderedRing.natCast_lt_natCast_of_lt m n h

theorem ofRat_add (p q : Rat) : (ofRat (p + q) : K) = ofRat p + ofRat q := NormNum.ofRat_add p q
theorem ofRat_mul (p q : Rat) : (ofRat (p * q) : K) = ofRat p * ofRat q := NormNum.ofRat_mul p q
theorem ofRat_neg (q : Rat) : (ofRat (-q) : K) = -ofRat q := NormNum.ofRat_neg q
theorem ofRat_inv (q : Rat) : (ofRat q⁻¹ : K) = (ofRat q)⁻¹ := NormNum.ofRat_inv q
theorem ofRat_nat (n : Nat) : (ofRat n : K) = n := (Lean.Grind.Field.NormNum.natCast_eq n).symm
@[simp] theorem ofRat_zero : (ofRat 0 : K) = 0 := (Lean.Grind.Field.NormNum.ofNat_eq 0).symm
@[simp] theorem ofRat_one : (ofRat 1 : K) = 1 := (Lean.Grind.Field.NormNum.ofNat_eq 1).symm
theorem ofRat_two : (ofRat 2 : K) = 2 := (Lean.Grind.Field.NormNum.ofNat_eq 2).symm

theorem ofRat_self (q : Rat) : ofRat q = q := (Rat.mkRat_eq_div ..).symm.trans (Rat.mkRat_self q)

theorem ofRat_nonneg {q : Rat} (h : 0 ≤ q) : (0 : K) ≤ ofRat q :=
  div_nonneg (OrderedRing.nonneg_intCast_of_nonneg _ (Rat.num_nonneg.2 h)) (cast_nonneg _)

theorem ofRat_pos {q : Rat} (h : 0 < q) : (0 : K) < ofRat q := by
  have : 0 ≤ q.num := Rat.num_nonneg.2 (Rat.le_of_lt h)
  have : q.num ≠ 0 := fun zero => by simp [Rat.num_eq_zero.1 zero] at h
  exact div_pos (OrderedRing.pos_intCast_of_pos _ (by omega)) (cast_pos q.den_pos)

theorem ofRat_le {p q : Rat} (h : p ≤ q) : (ofRat p : K) ≤ ofRat q := by
  have := ofRat_nonneg (K := K) (q := q + -p) (by grind)
  rw [ofRat_add, ofRat_neg] at this
  grind

theorem ofRat_ne_zero {q : Rat} (h : q ≠ 0) : (ofRat q : K) ≠ 0 := by
  have pos := @ofRat_pos K _ q
  have neg := @ofRat_pos K _ (-q)
  rw [ofRat_neg] at neg
  grind

theorem IsLeast.unique {P : K → Prop} (ha : IsLeast P a) (hb : IsLeast P b) : a = b :=
  le_antisymm (ha.2 _ hb.1) (hb.2 _ ha.1)

theorem IsGreatest.unique {P : K → Prop} (ha : IsGreatest P a) (hb : IsGreatest P b) : a = b :=
  le_antisymm (hb.2 _ ha.1) (ha.2 _ hb.1)

theorem lesser_cases (a b : K) : (a ≤ b ∧ lesser a b = a) ∨ (b ≤ a ∧ lesser a b = b) := by
  unfold lesser
  grind

grind_pattern lesser_cases => lesser a b

theorem greater_cases (a b : K) : (a ≤ b ∧ greater a b = b) ∨ (b ≤ a ∧ greater a b = a) := by
  unfold greater
  grind

grind_pattern greater_cases => greater a b

end Moatcheck
