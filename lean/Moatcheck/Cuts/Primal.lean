import Moatcheck.Cuts.Attained

/-! Weak duality: a primal solution that covers every cut bounds every dual solution. -/
namespace Moatcheck
variable {K α : Type} [OrderedField K]

/-- `column a S` is the coefficient of the variable `a` in the constraint of the cut `S`. -/
def covers (X : List Vertex) (needs : Cut → Bool) (column : α → Cut → Nat) (x : List (α × Rat)) : Bool :=
  x.all (0 ≤ ·.2) && (sublists X).all fun inside =>
    !needs inside.contains || 1 ≤ sum x fun a => a.2 * column a.1 inside.contains

theorem weak_duality {X : List Vertex} {needs : Cut → Bool} {column : α → Cut → Nat} {x : List (α × Rat)} {y : Dual K}
    {bound : α → K} (feasible : covers X needs column x) (localNeeds : Local X needs) (nonneg : Nonneg y)
    (needed : ∀ c ∈ y, needs c.1)
    (columns : ∀ a ∈ x, Local X (column a.1) ∧ (integral y fun S => (column a.1 S : K)) ≤ bound a.1) :
    total y ≤ sum x fun a => ofRat a.2 * bound a.1 := by
  simp only [covers, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq, Bool.or_eq_true] at feasible
  refine le_trans ?_ (sum_le fun a ha => mul_le_mul_left (columns a ha).2 (ofRat_nonneg (feasible.1 a ha)))
  simp only [← integral_mul, ← integral_sum, total_eq_integral]
  refine nonneg.integral_le fun c hc => ?_
  have trace : ∀ v ∈ X, (X.filter c.1).contains v = c.1 v := fun v hv => by simp [hv]
  have row := ofRat_le (K := K) ((feasible.2 (X.filter c.1) (mem_sublists.2 List.filter_sublist)).resolve_left
    (by simp only [localNeeds _ _ trace, needed c hc]; decide))
  rw [ofRat_one, ofRat_sum] at row
  exact le_trans row (Std.le_of_eq (sum_congr fun a ha => by rw [ofRat_mul, ofRat_nat, (columns a ha).1 _ _ trace]))

theorem integral_crossings (y : Dual K) (p : Pair) :
    (integral y fun S => ((separates S p).toNat : K)) = between y p.1 p.2 := by
  rw [between, weight_eq_integral]
  exact integral_congr fun c _ => by cases separates c.1 p <;> simp

end Moatcheck
