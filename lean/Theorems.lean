import Moatcheck.Paper.CrossMonotonic
import Moatcheck.Paper.Gap
import Moatcheck.Paper.Symmetrisation
import Moatcheck.Executable.Growth
import Moatcheck.Executable.Programmes
import Moatcheck.Soundness.Claims

/-!
# The main theorems

They hold for every graph, every number of pairs and every ordered field. The statements of the first three parts use
only `Spec.lean`, and only `values_exist` uses its section 5. `Examples.lean` meets their hypotheses.
-/
namespace Moatcheck.Theorems
variable {K : Type} [OrderedField K] {G : Graph K} {Q R : List Pair} {rule : Rule} {s s' : State K} {y : Dual K}
  {p : Pair} {i j : Nat} {opt lifted undirected : K}

/-! ## The quantities exist -/

theorem distance_exists (valid : IsInstance G R) (mem : p ∈ R) : IsLeast (Walk G p.1 p.2) (distance G p) :=
  valid.shortest mem

theorem shares_exist (valid : IsInstance G R) (moves : rule.Moves R.length) : ∃ s, IsOutcome rule G R s :=
  valid.outcome_exists moves

/-- The shares do not depend on the order of tied events. -/
theorem shares_unique (valid : IsInstance G R) (first : IsOutcome rule G R s) (second : IsOutcome rule G R s')
    (lt : i < R.length) : s.share rule R i = s'.share rule R i :=
  first.share_eq valid second lt

theorem optima_exist (valid : IsInstance G R) :
    (∃ x, IsOptimum G R x) ∧ (∃ x, IsUndirectedCut G R x) ∧ ∃ x, IsLiftedCut G R x :=
  ⟨valid.optimum_exists, valid.undirectedCut_exists, valid.liftedCut_exists⟩

theorem ranking_exists (G : Graph K) (pair : Nat → Pair) (k : Nat) : ∃ ranking : List Nat, ranking.Perm (List.range k) ∧
    Ranked G (ranking.map pair) ∧ ranking.Pairwise fun i j => distance G (pair i) = distance G (pair j) → j < i :=
  (exists_tie_ranking (fun j => distance G (pair j)) k).imp fun _ ⟨perm, sorted⟩ =>
    ⟨perm, List.pairwise_map.2 (sorted.imp (·.1)), sorted.imp (·.2)⟩

theorem values_exist {k : Nat} {pair : Nat → Pair} {ranking : List Nat} (valid : IsInstance G ((List.range k).map pair))
    (moves : rule.Moves k) (perm : ranking.Perm (List.range k)) :
    ∃ value : Term → K, ∀ term : Term, term.Exists k → ∃ s, term.Is rule G pair ranking s (value term) :=
  ⟨fun term => if h : term.Exists k then (h.value valid moves perm).choose else 0,
    fun term h => by simpa only [dif_pos h] using (h.value valid moves perm).choose_spec⟩

/-! ## The linear programmes -/

/-- Lemma 1. -/
theorem lifted_dual_within_forest {F : Graph K} (valid : IsInstance G R) (dual : LiftedDual G R y) (sub : F ⊆ G)
    (joins : Joins F R) : total y ≤ cost F :=
  dual.summed.le_cost valid sub joins

/-- Lemma 2. -/
theorem undirected_dual_lifts (valid : IsInstance G R) (dual : UndirectedDual G R y) :
    ∃ z, LiftedDual G R z ∧ total z = total y :=
  ⟨_, (dual.summed valid).lifted, total_symmetrised⟩

/-- Theorem 1. It holds for any order of the pairs. -/
theorem bound_chain (valid : IsInstance G R) (first : IsUndirectedCut G R undirected) (second : IsLiftedCut G R lifted)
    (third : IsOptimum G R opt) : undirected ≤ lifted ∧ lifted ≤ opt :=
  ⟨first.le_liftedCut valid second, second.le_optimum valid third⟩

/-! ## The KLS shares -/

/-- What the general definitions come to for KLS: (3), unit speed, no budgets, and (4). -/
theorem kls_in_plain_terms (reached : Reachable kls G R s) :
    kls.Moves R.length ∧ (∀ p, kls.deathTime G R p = some (distance G p / 2)) ∧
    (∀ S, s.speed kls G R S = 1 ∧ (s.isActive kls G R S ↔ 0 < s.liveIn kls G R S)) ∧
    ∀ i p, R[i]? = some p →
      s.share kls R i = sum s.paid fun (S, x, live) => x * held live S p / (terminals (R.filter live)).countP S := by
  refine ⟨Rule.moves_of_unit rfl _, fun _ => kls_deathTime, fun _ => ⟨kls_speed, reached.active_iff rfl⟩,
    fun i p at_ => ?_⟩
  rw [State.share_eq_charge at_, Rule.partAt_of_equal rfl]
  exact sum_congr fun _ _ => by simp only [evenPart, if_true, held_sum, ofRat_inv, ofRat_nat, div_eq]

theorem shares_nonneg (outcome : IsOutcome rule G R s) (i : Nat) : 0 ≤ s.share rule R i := outcome.1.share_nonneg R i

/-- A claim's `totalShare` is the paid growth. The hypothesis holds of every rule that the checker reads. -/
theorem shares_sum_to_paid (outcome : IsOutcome rule G R s)
    (weighs : ∀ live : Nat, live ≤ 2 * R.length → 0 < live →
      ∃ higher : Nat, 2 * higher < live ∧ 0 < rule.split.at [(live : Rat), (higher : Rat) + 1]) :
    sum (.range R.length) (s.share rule R) = total s.paidDual :=
  outcome.1.shares_paid weighs

theorem shares_sum_to_dual (outcome : IsOutcome kls G R s) :
    sum (List.range R.length) (s.share kls R) = total s.dual ∧ s.paidDual = s.dual :=
  ⟨outcome.1.shares_total, outcome.1.paidDual_eq rfl⟩

/-- Theorem 4. The pair `p` has the place `i` in the smaller coalition, and `j` in the larger. -/
theorem kls_cross_monotonic {others : List Pair} (valid : IsInstance G R) (joined : R.Perm (Q ++ others))
    (small : IsOutcome kls G Q s) (large : IsOutcome kls G R s') (before : Q[i]? = some p) (after : R[j]? = some p) :
    s'.share kls R j ≤ s.share kls Q i := by
  rw [State.share_eq_charge before, State.share_eq_charge after, Rule.partAt_perm rfl joined j j,
    Rule.partAt_of_equal rfl,
    Rule.partAt_of_equal rfl]
  exact small.cross_monotonic (valid.mono joined.symm.subset) (List.sublist_append_left ..)
    ((Alike.perm joined).outcome large) (List.mem_of_getElem? before)

/-- Theorem 1, for every ranking of ties. -/
theorem kls_dual_feasible {ranked : List Pair} (valid : IsInstance G R) (outcome : IsOutcome kls G R s)
    (perm : ranked.Perm R) (sorted : Ranked G ranked) : LiftedDual G ranked s.dual :=
  ((Alike.perm perm.symm).outcome outcome).1.lifted (valid.mono perm.subset) sorted

/-- Corollary 1. -/
theorem kls_within_lifted (valid : IsInstance G R) (outcome : IsOutcome kls G R s) (sorted : Ranked G R)
    (best : IsLiftedCut G R lifted) : sum (.range R.length) (s.share kls R) ≤ lifted :=
  best.2 _ ⟨_, outcome.1.lifted valid sorted, outcome.1.shares_total⟩

/-- Theorem 4. -/
theorem kls_competitive (valid : IsInstance G R) (outcome : IsOutcome kls G R s) (best : IsOptimum G R opt) :
    sum (.range R.length) (s.share kls R) ≤ opt := by
  obtain ⟨ranked, perm, sorted⟩ := exists_ranking G R
  obtain ⟨F, sub, joins, rfl⟩ := best.1
  exact outcome.1.shares_total ▸ lifted_dual_within_forest (valid.mono perm.subset)
    (kls_dual_feasible valid outcome perm sorted) sub fun p mem => joins p (perm.subset mem)

theorem kls_forest_feasible (valid : IsInstance G R) (outcome : IsOutcome kls G R s) :
    s.pruned R ⊆ G ∧ Joins (s.pruned R) R :=
  outcome.pruned_feasible valid

/-- Theorem 4, for any order of tied edges. -/
theorem kls_cost_recovery (valid : IsInstance G R) (outcome : IsOutcome kls G R s) :
    cost (s.pruned R) ≤ 2 * sum (.range R.length) (s.share kls R) := by
  have := outcome.forest_cost valid
  have := (outcome.1.sound valid.1).time_nonneg
  rw [outcome.1.shares_total]
  arith

/-- Not in the paper: the forest even saves twice the death time of any pair. -/
theorem kls_forest_saves_last_death (valid : IsInstance G R) (outcome : IsOutcome kls G R s) (mem : p ∈ R) :
    cost (s.pruned R) ≤ 2 * sum (.range R.length) (s.share kls R) - distance G p := by
  have := outcome.forest_cost valid
  have := mt (kls_isLive (R := R)).2 (Bool.eq_false_iff.1 (outcome.2.2 p mem))
  rw [outcome.1.shares_total]
  arith

/-- Not in the paper: with k pairs, the gap of (LC-D) is at most 2 − 2/(k + 1). -/
theorem lifted_gap_by_pairs (valid : IsInstance G R) (sorted : Ranked G R) (best : IsOptimum G R opt)
    (relaxed : IsLiftedCut G R lifted) : (R.length + 1) * opt ≤ 2 * R.length * lifted := by
  obtain ⟨s, outcome⟩ := valid.outcome_exists (Rule.moves_of_unit (rule := kls) rfl _)
  have := cast_nonneg (K := K) R.length
  exact le_trans (outcome.recovers valid best)
    (mul_le_mul_left (outcome.1.shares_total ▸ kls_within_lifted valid outcome sorted relaxed) (by arith))

/-- Lemma 5, for a group of automorphisms, which may swap a pair's two terminals. A `method` gives each player of a
coalition its share. -/
theorem symmetrisation {k : Nat} {pair : Nat → Pair} {group : List (Nat → Nat)} (identity : id ∈ group)
    (closed : ∀ σ ∈ group, (group.map (· ∘ σ)).Perm group)
    (automorphisms : ∀ σ ∈ group, ∃ f : Vertex → Vertex, (∀ e ∈ G, Walk G (f e.u) (f e.v) e.cost) ∧
      ∀ j < k, σ j < k ∧ pair (σ j) ∈ [(f (pair j).1, f (pair j).2), (f (pair j).2, f (pair j).1)]) (α : K) :
    let Coalition (Q : List Nat) := Q.Nodup ∧ Q ⊆ List.range k
    let CrossMonotonic (method : List Nat → Nat → K) :=
      ∀ Q S, Coalition Q → Coalition S → Q ⊆ S → ∀ j ∈ Q, method S j ≤ method Q j
    let Balanced (method : List Nat → Nat → K) := ∀ Q, Coalition Q → ∀ opt, IsOptimum G (Q.map pair) opt →
      opt ≤ α * sum Q (method Q) ∧ sum Q (method Q) ≤ opt
    ∀ method, CrossMonotonic method → Balanced method →
      ∃ method, CrossMonotonic method ∧ Balanced method ∧ ∀ σ ∈ group, ∀ Q j, method (Q.map σ) (σ j) = method Q j := by
  intro _ _ _ method monotonic balanced
  have h : Automorphisms G pair k group := ⟨identity, closed, automorphisms⟩
  refine ⟨symmetrisedMethod group method, fun Q S small large sub j mem => average_le fun σ hσ => ?_,
    fun Q valid opt best => ?_,
    fun σ mem => symmetrisedMethod_image (closed σ mem) method⟩
  · exact monotonic _ _ (h.coalition hσ small) (h.coalition hσ large) (List.map_subset σ sub) _
      (List.mem_map_of_mem mem)
  · have each σ mem := balanced _ (h.coalition mem valid) opt (h.optimum (σ := σ) mem valid best)
    rw [symmetrisedMethod_total, ← average_mul, ← average_const identity opt]
    exact ⟨average_le fun σ mem => (each σ mem).1, average_le fun σ mem => (each σ mem).2⟩

/-! ## The programs -/

/-- The program that the tests compare with the TypeScript gives an outcome of the specification, and its forest. -/
theorem program_meets_spec {G first : Graph Rat} {s : State Rat} {size : Nat} (valid : isInstance size G R)
    (result : growMoats size rule G R first = some s) : IsOutcome rule G R s ∧ prune size R s.forest = s.pruned R :=
  ⟨growMoats_sound (isInstance_iff.1 valid).1 result, prune_eq ..⟩

/-- A primal and a dual solution that the program accepts have the optimal value. -/
theorem program_accepts_optima {G : Graph Rat} {x : List Rat} {y : Dual Rat} {size : Nat}
    (valid : isInstance size G R) :
    (solvesUndirected G R x y → IsUndirectedCut G R (total y)) ∧
      (solvesLifted size G R x y → Ranked G R ∧ IsLiftedCut G R (total y)) :=
  ⟨solvesUndirected_sound, solvesLifted_sound (isInstance_iff.1 valid).1⟩

/-- If the checker takes some steps, and no task is left, then the claim holds on every graph, for every order of tied
edges. -/
theorem checker_sound {claim : Claim} {tasks : List Task} {steps : List Step} (start : claim.tasks = .ok tasks)
    (finish : steps.foldlM applyStep tasks = .ok []) : claim.Holds := by
  have leaves := Claim.Leaves.start start
  clear start
  induction steps generalizing tasks with
  | nil => exact (pure_ok.1 finish ▸ leaves).holds
  | cons step steps ih =>
    obtain ⟨next, applied, finish⟩ := bind_ok.1 finish
    exact ih finish (leaves.step step applied)

end Moatcheck.Theorems
