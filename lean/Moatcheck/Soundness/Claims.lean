import Moatcheck.Checker.Proof
import Moatcheck.Soundness.Steps

/-! A claim that fails on some graph has a goal with a point, and so its proof never ends. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {k : Nat} {rooted : Bool} {value : Term → K} {x : Var → K} {G : Graph K}

theorem Expr.eval_linear (agrees : ∀ term : Term, term.Exists k → x (term.var rooted) = value term) {e : Expr}
    {linear : Rat × Form} (h : e.linear rooted k = .ok linear) : e.eval k value = ofRat linear.1 + linear.2.eval x := by
  induction e generalizing linear <;> checks Expr.linear at h
  case number => simp [← h, Expr.eval]
  case pairs => simp [← h, Expr.eval, ofRat_nat]
  case quantity => simp [← h.2, Expr.eval, agrees _ h.1]
  case neg ih =>
    obtain ⟨a, ha, rfl⟩ := h
    simp only [Expr.eval, ih ha, ofRat_neg, Form.eval_sub, Form.eval_nil]
    arith
  case add first second | sub first second =>
    obtain ⟨a, ha, b, hb, rfl⟩ := h
    simp only [Expr.eval, first ha, second hb, ofRat_add, ofRat_neg, Form.eval_add, Form.eval_sub]
    arith
  case mul first second =>
    obtain ⟨a, ha, b, hb, constant, rfl⟩ := h
    simp only [Expr.eval, first ha, second hb, ofRat_mul, Form.eval_add, Form.eval_scale]
    rcases Bool.or_eq_true_iff.1 constant with zero | zero <;> rw [Form.eval_of_isZero zero] <;> arith
  case div first second =>
    obtain ⟨a, ha, b, hb, constant, rfl⟩ := h
    simp only [Expr.eval, first ha, second hb, ofRat_mul, ofRat_inv, Form.eval_scale, Form.eval_of_isZero constant.1, add_zero, div_eq]
    arith

theorem Comparison.holds_of_excesses {comparison : Comparison} (h : ∀ e ∈ comparison.excesses, e.eval k value ≤ 0) :
    comparison.Holds k value := by
  cases comparison <;> simp only [Comparison.excesses, List.forall_mem_cons, Expr.eval, Comparison.Holds] at h ⊢ <;> arith

theorem exists_ground (rule : Rule) (costs : NonnegCosts G) : ∃ ground : Ground K rule, ground.G = G := by
  obtain ⟨cap, _, large⟩ := exists_greatest id (List.cons_ne_nil (cost G + 1) [2 * rule.horizon G, 2 * akr.horizon G])
  simp only [List.forall_mem_cons, id] at large
  have : 0 ≤ cost G := sum_nonneg costs
  obtain ⟨d, capped⟩ := capped_exists (cap := cap) costs (by arith)
  exact ⟨⟨G, cap, d, capped, by arith, large.2.1, large.2.2.1⟩, rfl⟩

theorem exists_place {pair : Nat → Pair} (root : rooted → ∀ j < k, (pair j).1 = (pair 0).1) :
    ∃ place, ∀ j < k, placed place (pairOf rooted j) = pair j := by
  cases rooted with
  | true => exact ⟨fun u => if u = 0 then (pair 0).1 else (pair (u - 1)).2, fun j lt => by simp [placed, pairOf, ← root rfl j lt]⟩
  | false =>
    refine ⟨fun u => if u % 2 = 0 then (pair (u / 2)).1 else (pair (u / 2)).2, fun j _ => ?_⟩
    simp [placed, pairOf, show (2 * j + 1) / 2 = j by omega]

/-- Orders some variables by their values, and where those tie, against their order in the list. -/
theorem exists_order (x : Var → K) (vars : List Var) : ∃ order : Var → Nat, ∀ a ∈ vars, ∀ b,
    x a < x b ∨ x a = x b ∧ vars.idxOf b < vars.idxOf a → order a < order b := by
  classical
  exact ⟨fun b => vars.countP fun a => x a < x b ∨ x a = x b ∧ vars.idxOf b < vars.idxOf a, fun a mem b lt =>
    countP_lt (fun c _ h => decide_eq_true (by have := of_decide_eq_true h; arith)) mem (by simp [Std.lt_irrefl]) (decide_eq_true lt)⟩

theorem idxOf_rising {α : Type} [DecidableEq α] {l : List α} (nodup : l.Nodup) (more : List α) :
    l.Pairwise fun a b => (l ++ more).idxOf a < (l ++ more).idxOf b :=
  List.pairwise_iff_getElem.2 fun i j _ _ lt => by simpa [List.idxOf_append, nodup.idxOf_getElem] using lt

theorem Goal.exists_order (goal : Goal) (x : Var → K) {ranking : List Nat} (nodup : ranking.Nodup)
    (ranked : ranking.Pairwise fun i j => x (goal.pairVar j) ≤ x (goal.pairVar i)) : ∃ order : Var → Nat,
    (∀ u < goal.size, ∀ v < goal.size, ∀ a < goal.size, ∀ b < goal.size,
      order (.between u v) ≤ order (.between a b) → Var.between u v ≠ .between a b →
        order (.between u v) < order (.between a b) ∧ x (.between u v) ≤ x (.between a b)) ∧
    ranking.Pairwise fun i j => order (goal.pairVar j) < order (goal.pairVar i) := by
  let others := (List.range goal.size).flatMap fun u => (List.range goal.size).map (Var.between u)
  obtain ⟨order, rising⟩ := Moatcheck.exists_order x (ranking.map goal.pairVar ++ others)
  refine ⟨order, fun u hu v hv a ha b hb le ne => ?_, ?_⟩
  · have mem {u v} (hu : u < goal.size) (hv : v < goal.size) : Var.between u v ∈ ranking.map goal.pairVar ++ others :=
      List.mem_append_right _ (List.mem_flatMap.2 ⟨u, List.mem_range.2 hu, List.mem_map_of_mem (List.mem_range.2 hv)⟩)
    have := rising _ (mem hu hv) (.between a b)
    have := rising _ (mem ha hb) (.between u v)
    have : (ranking.map goal.pairVar ++ others).idxOf (.between u v) ≠ (ranking.map goal.pairVar ++ others).idxOf (.between a b) :=
      fun eq => ne (by
        rw [← List.getElem_idxOf (List.idxOf_lt_length_of_mem (mem hu hv))]
        simp only [eq, List.getElem_idxOf])
    arith
  · have distinct : (ranking.map goal.pairVar).Nodup := List.pairwise_map.2 (nodup.imp fun ne eq => by
      have := Var.between_inj.1 eq
      unfold pairOf at this
      split at this <;> simp only at this <;> omega)
    refine (ranked.and (List.pairwise_map.1 (idxOf_rising distinct others))).imp_of_mem fun _ mem h => ?_
    exact rising _ (List.mem_append_left _ (List.mem_map_of_mem mem)) _ ((Std.le_iff_lt_or_eq.1 h.1).imp_right (⟨·, h.2⟩))

theorem Claim.exists_point {claim : Claim} {e : Expr} {goal : Goal} {pair : Nat → Pair} {ranking : List Nat}
    (h : claim.goal k e = .ok goal) (valid : IsInstance G ((List.range k).map pair))
    (root : claim.rooted → ∀ j < k, (pair j).1 = (pair 0).1) (perm : ranking.Perm (List.range k))
    (ranked : Ranked G (ranking.map pair)) (values : ∀ term : Term, term.Exists k → term.Is claim.rule G pair ranking (value term))
    (violated : 0 < e.eval k value) : 0 < goal.k ∧ goal.excess.isZero = false ∧ Nonempty (Point K goal) := by
  checks Claim.goal at h
  obtain ⟨linear, read, constant, formed, eq⟩ := h
  rw [eq] at formed
  obtain ⟨rfl, sameRule, sameRoot, sameExcess⟩ : goal.k = k ∧ goal.rule = claim.rule ∧ goal.rooted = claim.rooted ∧
    goal.excess = linear.2 := eq ▸ ⟨rfl, rfl, rfl, rfl⟩
  clear eq
  have excess {x : Var → K} (agrees : ∀ term : Term, term.Exists goal.k → x (term.var claim.rooted) = value term) :
      0 < goal.excess.eval x := by
    simpa [Expr.eval_linear (x := x) agrees read, constant, sameExcess] using violated
  rw [← sameRule] at values
  rw [← sameRoot] at root excess
  obtain ⟨ground, rfl⟩ := exists_ground goal.rule valid.1
  obtain ⟨place, placement⟩ := exists_place root
  have valid' : IsInstance ground.G ((List.range goal.k).map fun j => placed place (pairOf goal.rooted j)) := by
    rwa [List.map_congr_left fun j hj => placement j (List.mem_range.1 hj)]
  let x : Var → K
    | .distance u v => ground.d (place u) (place v)
    | .term term => value term
    | .part .. => 0
  have lengths {j} (lt : j < goal.k) : x (goal.pairVar j) = distance ground.G (pair j) := by
    rw [← placement j lt, ← ground.capped.pair_distance (Goal.pairs_placed ▸ valid') ground.far
      (List.mem_map_of_mem (List.mem_range.2 lt)), Goal.pairVar, Var.between]
    split
    · rfl
    · exact ground.capped.metric.symm ..
  have positive := excess (x := x) fun ⟨quantity, players⟩ exists_ => by
    cases quantity with
    | distance j => exact (lengths (exists_.lt j exists_.2)).trans (values _ exists_).symm
    | _ => rfl
  have lt j (h : j ∈ ranking) := List.mem_range.1 (perm.subset h)
  obtain ⟨order, rising, ranks⟩ := goal.exists_order x (perm.nodup_iff.2 List.nodup_range)
    ((List.pairwise_map.1 ranked).imp_of_mem fun hi hj le => by rwa [lengths (lt _ hi), lengths (lt _ hj)])
  refine ⟨Nat.pos_of_ne_zero fun none => ?_, Bool.eq_false_iff.2 fun zero => Std.lt_irrefl (Form.eval_of_isZero (x := x) zero ▸ positive),
    Violation.exists_point (ground := ground)
      ⟨place, ranking, x, order, valid', perm, fun _ _ => rfl, fun term mem => ?_, positive, rising, ranks⟩ formed⟩
  · have := excess (x := fun _ => 0) fun term exists_ => ((values term exists_).of_no_players (none ▸ exists_) valid.1).symm
    simp [Form.eval, Std.lt_irrefl] at this
  · have exists_ := formed.1 term mem
    refine Term.Is.rename (image := id) (pair := pair) (players := term.players) ?_ exists_ (fun j lt => .inl (placement j lt))
      (fun _ _ _ _ h => h) lt (by simp)
    rw [List.map_id, show term.quantity.rename id = term.quantity by cases term.quantity <;> rfl]
    exact values term exists_

/-- The task's branch holds the point of some violation. -/
def Task.IsOpen (K : Type) [OrderedField K] (task : Task) : Prop :=
  ∃ point : Point K task.goal, (∀ guard ∈ task.earlier, point.generic.Positive guard.get) ∧ point.In task.branch

theorem applyStep_open {tasks next : List Task} {step : Step} (h : applyStep tasks step = .ok next)
    (some : ∃ task ∈ tasks, task.IsOpen K) : ∃ task ∈ next, task.IsOpen K := by
  obtain ⟨task, mem, isOpen⟩ := some
  obtain ⟨first, rest, rfl⟩ := List.exists_cons_of_ne_nil (List.ne_nil_of_mem mem)
  checks applyStep at h
  obtain ⟨branches, stepped, rfl⟩ := h
  rcases List.mem_cons.1 mem with rfl | later
  case inr => exact ⟨task, List.mem_append_right _ later, isOpen⟩
  obtain ⟨point, earlier, inside⟩ := isOpen
  have all : ∀ guard ∈ task.guards, point.generic.Positive guard.get := fun guard mem =>
    (by simpa [Task.guards, ← Array.mem_toList_iff] using mem : guard ∈ task.earlier ∨ _).elim (earlier _) (inside.guards _)
  obtain ⟨branch, listed, inside⟩ := Step.sound all inside.context stepped
  exact ⟨_, List.mem_append_left _ (List.mem_map_of_mem listed), point, all, inside⟩

theorem Claim.Leaves.holds {claim : Claim} (h : claim.Leaves []) : claim.Holds := by
  intro K _ k G pair ranking value least most valid root perm ranked values comparison listed
  refine Comparison.holds_of_excesses fun e mem => Std.not_lt.1 fun violated => ?_
  suffices ∀ tasks, claim.Leaves tasks → ∃ task ∈ tasks, task.IsOpen K by simpa using this [] h
  intro tasks h
  induction h with
  | step _ _ stepped ih => exact applyStep_open stepped ih
  | start h =>
    checks Claim.tasks at h
    obtain ⟨_, h, rfl⟩ := h
    checks Claim.goals at h
    obtain ⟨goals, h, rfl⟩ := h
    obtain ⟨goal, made, h⟩ := mapM_ok h (k, e) (List.mem_flatMap.2
      ⟨k, by simp; omega, List.mem_map_of_mem (List.mem_flatMap.2 ⟨comparison, listed, mem⟩)⟩)
    obtain ⟨some, nonzero, ⟨point⟩⟩ := Claim.exists_point h valid root perm ranked values violated
    exact ⟨_, List.mem_map_of_mem (List.mem_filter.2 ⟨made, by simp [some, nonzero]⟩), point, by simp,
      Point.Fits.branch ⟨by simp, by simp⟩ point.firstGuards⟩

end Moatcheck
