import Moatcheck.Basic.Lists

/-! Finite sums. -/
namespace Moatcheck
variable {K α β : Type} [OrderedField K] {l l' : List α} {f g : α → K}

@[simp] theorem sum_nil : sum [] f = 0 := rfl
@[simp] theorem sum_cons (a : α) : sum (a :: l) f = f a + sum l f := rfl

@[simp] theorem sum_append : sum (l ++ l') f = sum l f + sum l' f := by
  induction l <;> simp <;> grind

@[simp] theorem sum_map (h : β → α) (l : List β) : sum (l.map h) f = sum l fun b => f (h b) := by
  induction l <;> simp [*]

theorem sum_flatMap (h : β → List α) (l : List β) : sum (l.flatMap h) f = sum l fun b => sum (h b) f := by
  induction l <;> simp [*]

@[simp] theorem sum_zero : sum l (fun _ => (0 : K)) = 0 := by
  induction l <;> simp [*]

theorem sum_const (c : K) : sum l (fun _ => c) = l.length * c := by
  induction l <;> simp [cast_add] <;> grind

theorem sum_congr (h : ∀ a ∈ l, f a = g a) : sum l f = sum l g :=
  congrArg List.sum (List.map_congr_left h)

theorem sum_eq_zero (h : ∀ a ∈ l, f a = 0) : sum l f = 0 := (sum_congr h).trans sum_zero

theorem sum_add : sum l (fun a => f a + g a) = sum l f + sum l g := by
  induction l <;> simp <;> grind

theorem sum_mul (c : K) : sum l (fun a => c * f a) = c * sum l f := by
  induction l <;> simp <;> grind

theorem ofRat_sum (l : List α) (f : α → Rat) : (ofRat (sum l f) : K) = sum l fun a => ofRat (f a) := by
  induction l with
  | nil => exact ofRat_zero
  | cons a l ih => exact (ofRat_add ..).trans (congrArg _ ih)

theorem sum_comm (m : List β) (f : α → β → K) :
    sum l (fun a => sum m (f a)) = sum m fun b => sum l (f · b) := by
  induction l <;> simp [sum_add, *]

theorem sum_le (h : ∀ a ∈ l, f a ≤ g a) : sum l f ≤ sum l g := by
  induction l with
  | nil => exact le_refl _
  | cons a l ih =>
    have ⟨head, tail⟩ := List.forall_mem_cons.1 h
    have := ih tail
    simp only [sum_cons]
    grind

theorem sum_nonneg (h : ∀ a ∈ l, 0 ≤ f a) : 0 ≤ sum l f := by
  simpa using sum_le h

theorem sum_perm (h : l.Perm l') : sum l f = sum l' f := by
  induction h <;> (try simp only [sum_cons]) <;> grind

theorem sum_lt (h : ∀ a ∈ l, f a ≤ g a) {a : α} (mem : a ∈ l) (lt : f a < g a) : sum l f < sum l g := by
  obtain ⟨rest, perm⟩ := exists_perm_cons mem
  have := sum_le (l := rest) fun b hb => h b (perm.mem_iff.2 (by simp [hb]))
  rw [sum_perm perm, sum_perm perm, sum_cons, sum_cons]
  grind

theorem le_sum (h : ∀ a ∈ l, 0 ≤ f a) {a : α} (mem : a ∈ l) : f a ≤ sum l f := by
  obtain ⟨rest, perm⟩ := exists_perm_cons mem
  have := sum_nonneg (l := rest) fun b hb => h b (perm.mem_iff.2 (by simp [hb]))
  rw [sum_perm perm, sum_cons]
  grind

theorem sum_filter (p : α → Bool) : sum (l.filter p) f = sum l fun a => if p a then f a else 0 := by
  induction l with
  | nil => rfl
  | cons a l ih => cases h : p a <;> simp [h, ih]

theorem sum_split (p : α → Bool) : sum l f = sum (l.filter p) f + sum (l.filter (!p ·)) f := by
  rw [← sum_append, sum_perm (List.filter_append_perm p l)]

theorem sum_count (p : α → Bool) (c : K) : sum l (fun a => if p a then c else 0) = l.countP p * c := by
  rw [← sum_filter, sum_const, List.countP_eq_length_filter]

theorem sum_single {a : α} (nodup : l.Nodup) (mem : a ∈ l) (others : ∀ b ∈ l, b ≠ a → f b = 0) :
    sum l f = f a := by
  obtain ⟨rest, perm⟩ := exists_perm_cons mem
  have := (List.nodup_cons.1 (perm.nodup_iff.1 nodup)).1
  rw [sum_perm perm, sum_cons, sum_eq_zero, add_zero]
  exact fun b hb => others b (perm.mem_iff.2 (by simp [hb])) (by grind)

end Moatcheck
