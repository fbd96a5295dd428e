import Moatcheck.Moats.Projection

/-! Shares, totals and loads are all sums of what the pairs are charged, for some way to split a moat's growth. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {rule : Rule} {G : Graph K} {R O : List Pair} {s : State K} {live : Pair → Bool}
  {S : Cut} {p : Pair} {i : Nat}

def Expr.uses (e : Expr Nat) (v : Nat) : Bool :=
  match e with
  | .number _ => false
  | .var w => w = v
  | .apply _ a b => a.uses v || b.uses v

theorem Expr.eval_congr {e : Expr Nat} {f g : Nat → K} (same : ∀ v, e.uses v → f v = g v) : e.eval f = e.eval g := by
  induction e with
  | number => rfl
  | var v => exact same v (decide_eq_true rfl)
  | apply _ _ _ first second =>
    rw [Expr.eval, first fun v h => same v (by simp [Expr.uses, h]), second fun v h => same v (by simp [Expr.uses, h]),
      Expr.eval]

def Rule.usesRank (rule : Rule) : Bool := rule.split.uses 1

theorem held_sum : (R.map (held live S)).sum = (terminals (R.filter live)).countP S := by
  induction R with
  | nil => rfl
  | cons p R ih =>
    cases alive : live p <;> simp only [terminals] at ih ⊢ <;> simp [held, alive, ih, List.countP_cons] <;> grind

theorem cast_sum (l : List Nat) : ((l.sum : Nat) : K) = sum l fun n => (n : K) := by
  induction l <;> simp [cast_add, *]

/-- The rule's split, for the pair at place `i` in the order `O`. -/
def Rule.partAt (rule : Rule) (O : List Pair) (i : Nat) : Part := fun live S => rule.part (O.map (held live S)) i

/-- Equal parts of the moats with the property `P`. -/
def evenPart (R : List Pair) (P : Cut → Bool) : Part :=
  fun live S => if P S then (((R.map (held live S)).sum : Nat) : Rat)⁻¹ else 0

theorem Rule.part_without_rank (plain : rule.usesRank = false) (counts : List Nat) (i : Nat) :
    rule.part counts i = greater 0 (rule.split.at [(counts.sum : Rat)]) /
        (greater 0 (rule.split.at [(counts.sum : Rat)]) * counts.sum) := by
  have same (a b : Rat) : rule.split.at [a, b] = rule.split.at [a] := Expr.eval_congr fun
    | 0, _ | _ + 2, _ => rfl
    | 1, used => absurd used (Bool.eq_false_iff.1 plain)
  simp only [Rule.part, same]
  congr 1
  refine Eq.trans ?_ (congrArg _ (cast_sum (K := Rat) counts).symm)
  conv => rhs; rhs; rw [← List.zipIdx_map_fst 0 counts, sum_map]
  exact (sum_congr fun _ _ => Rat.mul_comm ..).trans (sum_mul _)

theorem Rule.partAt_of_equal (equal : rule.split = .number 1) : rule.partAt R i = evenPart R fun _ => true := by
  funext live S
  rw [Rule.partAt, Rule.part_without_rank (by rw [Rule.usesRank, equal]; rfl), equal,
    show greater 0 ((Expr.number 1).at [_]) = (1 : Rat) by rw [Expr.at, Expr.eval]; decide +kernel]
  simp [evenPart, Rat.div_def]

theorem Rule.partAt_nonneg (live : Pair → Bool) (S : Cut) : 0 ≤ rule.partAt O i live S := by
  have clipped (a : Rat) : 0 ≤ greater 0 a := by unfold greater; split; assumption; exact Rat.le_refl
  exact div_nonneg (K := Rat) (clipped _) (sum_nonneg fun _ _ => Rat.mul_nonneg Rat.natCast_nonneg (clipped _))

theorem evenPart_nonneg {P : Cut → Bool} (live : Pair → Bool) (S : Cut) : 0 ≤ evenPart R P live S := by
  unfold evenPart
  split
  · exact inv_nonneg (K := Rat) Rat.natCast_nonneg
  · exact Rat.le_refl

theorem held_congr (sub : O ⊆ R) {live' : Pair → Bool} {S' : Cut} (lives : ∀ p ∈ R, live p = live' p)
    (sides : ∀ v ∈ terminals R, S v = S' v) : O.map (held live S) = O.map (held live' S') :=
  List.map_congr_left fun p mem => by
    simp only [held, lives p (sub mem), sides _ (fst_terminal (sub mem)), sides _ (snd_terminal (sub mem))]

theorem Rule.partAt_reads (sub : O ⊆ R) : Reads R (rule.partAt O i) := fun _ _ _ _ lives sides => by
  simp only [Rule.partAt, held_congr sub lives sides]

theorem evenPart_reads {P : Cut → Bool} (isLocal : ∀ S S', (∀ v ∈ terminals R, S v = S' v) → P S = P S') :
    Reads R (evenPart R P) := fun _ _ _ _ lives sides => by
  simp only [evenPart, held_congr (fun _ h => h) lives sides, isLocal _ _ sides]

theorem State.share_eq_charge (at_ : O[i]? = some p) : s.share rule O i = s.charge (rule.partAt O i) p :=
  sum_congr fun _ _ => by simp [at_, Rule.partAt]

theorem Reachable.paid_entries (h : Reachable rule G R s) :
    ∀ c ∈ s.paid, 0 < c.2.1 ∧ 0 < (R.map (held c.2.2 c.1)).sum := by
  induction h with
  | start => simp
  | buy _ _ _ _ ih => exact ih
  | grow _ may ih =>
    refine List.forall_mem_append.2 ⟨List.forall_mem_map.2 fun S mem => ?_, ih⟩
    have ⟨mem, live⟩ := List.mem_filter.1 mem
    exact ⟨mul_pos may.positive (may.speeds S mem), held_sum ▸ of_decide_eq_true live⟩

theorem Reachable.share_nonneg (h : Reachable rule G R s) (O : List Pair) (i : Nat) : 0 ≤ s.share rule O i :=
  sum_nonneg fun c mem => mul_nonneg (mul_nonneg (le_of_lt (h.paid_entries c mem).1) (cast_nonneg _))
    (ofRat_nonneg (Rule.partAt_nonneg ..))

theorem Reachable.weight_paid (h : Reachable rule G R s) (P : Cut → Bool) :
    weight s.paidDual P = sum R (s.charge (evenPart R P)) := by
  refine (sum_map ..).trans (Eq.trans (sum_congr fun c mem => ?_) (sum_comm ..))
  have positive := cast_pos (K := K) (h.paid_entries c mem).2
  rw [sum_congr (g := fun p => c.2.1 * ofRat (evenPart R P c.2.2 c.1) * (held c.2.2 c.1 p : Nat)) fun _ _ => by arith,
    sum_mul, ← sum_map (f := fun n : Nat => (n : K)), ← cast_sum, evenPart]
  by_cases holds : P c.1 <;> simp only [holds, if_true, ofRat_inv, ofRat_nat]
  · arith
  · simp

theorem Reachable.total_paid (h : Reachable rule G R s) :
    total s.paidDual = sum R (s.charge (evenPart R fun _ => true)) :=
  h.weight_paid fun _ => true

variable {place : Nat → Vertex}

theorem State.view_share (at_ : O[i]? = some p) (mem : p ∈ R) :
    s.share rule (O.map (placed place)) i = (s.view R place).charge (rule.partAt O i) p := by
  rw [State.share_eq_charge (p := placed place p) (by simp [at_])]
  exact Eq.trans (by unfold Rule.partAt; simp only [List.map_map]; rfl) (if_pos mem).symm

theorem Reachable.view_weight (h : Reachable rule G (R.map (placed place)) s) (P : Cut → Bool) :
    weight s.paidDual (fun S => P fun v => S (place v)) = sum R ((s.view R place).charge (evenPart R P)) := by
  rw [h.weight_paid, sum_map]
  exact sum_congr fun p mem => Eq.trans (by unfold evenPart; simp only [List.map_map]; rfl) (if_pos mem).symm

/-- If the split does not look at ranks, the order of the pairs plays no part. -/
theorem Rule.partAt_perm (plain : rule.usesRank = false) (perm : O.Perm R) (i j : Nat) :
    rule.partAt O i = rule.partAt R j := by
  funext live S
  simp only [Rule.partAt, Rule.part_without_rank plain, (perm.map _).sum_nat]

end Moatcheck
