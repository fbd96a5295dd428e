import Moatcheck.Checker.Proof
import Moatcheck.Soundness.Steps

/-! A claim that fails on some graph has a goal with a point, and so its proof never ends. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {k : Nat} {rooted : Bool} {value : Term → K} {x : Var → K} {G : Graph K}

theorem Comparison.holds_iff {c : Comparison} : c.Holds k value ↔ ∀ e ∈ c.excesses, e.eval (Name.eval k value) ≤ 0 := by
  obtain ⟨left, relation, right⟩ := c
  cases relation <;> simp [Comparison.Holds, Comparison.excesses, Expr.eval, Operator.eval] <;> arith

/-- If the hypotheses hold and the conclusion fails, then one of the violations occurs. -/
theorem Claim.picks_violation {claim : Claim} {violations : Cases Form} (h : claim.violations k = .ok violations)
    (agrees : ∀ term : Term, term.Exists k → x (term.var claim.rooted) = value term)
    (forests : ∀ players : List Nat, players.Sublist (.range k) →
      0 < value ⟨.unjoined, players⟩ ∨ value ⟨.optimum, players⟩ ≤ value ⟨.forestCost, players⟩)
    (assumed : ∀ c ∈ claim.hypotheses, c.Holds k value) (fails : ¬∀ c ∈ claim.conclusion, c.Holds k value) :
    (Signs.exact x).Picks violations (0 < ·.eval x) := by
  have reads name a (h : Name.linear claim.rooted k name = .ok a) : (Signs.exact x).value a = name.eval k value := by
    cases name <;> checks Name.linear at h
    · simp [← h, Signs.value, Name.eval, ofRat_nat]
    · simp [← h.2, Signs.value, Signs.exact, Name.eval, agrees _ h.1]
  simp only [Comparison.holds_iff, Classical.not_forall, Std.not_le] at assumed fails
  obtain ⟨c, hc, e, he, positive⟩ := fails
  checks Claim.violations at h
  obtain ⟨hypotheses, first, failing, second, coalitions, rfl⟩ := h
  obtain ⟨chosen, mem, ⟨keys, each⟩, guards⟩ := Signs.picks_together first fun _ _ _ => Signs.picks_forms reads
  have given : ∀ guard ∈ chosen.2 ++ chosen.1.map fun a => .weak (Form.sub [] a.2), (Signs.exact x).Holds guard := by
    refine List.forall_mem_append.2 ⟨guards, List.forall_mem_map.2 fun a mem => ?_⟩
    have le : a.2.eval x ≤ 0 :=
      le_trans (Std.le_of_eq (each a mem)) (List.forall_mem_flatMap.2 assumed _ (keys ▸ List.mem_map_of_mem mem))
    exact Signs.exact_holds.2 ⟨show 0 ≤ (Form.sub [] a.2).eval x by rw [Form.eval_sub, Form.eval_nil]; arith, nofun⟩
  generalize List.eraseDups (α := List Nat) _ = named at coalitions ⊢
  by_cases apart : ∃ players ∈ named, 0 < value ⟨.unjoined, players⟩
  · obtain ⟨players, listed, positive⟩ := apart
    refine ⟨_,
      List.mem_append_left _ (List.mem_flatMap.2 ⟨players, listed, List.mem_map_of_mem (List.mem_map_of_mem mem)⟩),
      ?_, fun guard mem => given guard (List.mem_filter.1 mem).1⟩
    rw [← agrees _ ⟨coalitions _ listed, trivial⟩] at positive
    simpa only [Form.eval_var] using! positive
  obtain ⟨cases, listed, h⟩ := mapM_ok second e (List.mem_flatMap.2 ⟨c, hc, he⟩)
  checks id at h
  obtain ⟨_, forms, h⟩ := h
  obtain ⟨c, picked, positive, guards⟩ := Signs.Picks.combine (P := fun _ => True) (T := (0 < Form.eval · x)) h
    ⟨_, List.mem_map_of_mem mem, trivial, given⟩ (Signs.picks_forms reads forms) fun _ _ _ _ eq h =>
      pure_ok.1 h ▸ Signs.picks_always (P := (0 < Form.eval · x)) (eq ▸ positive)
  refine ⟨_, List.mem_append_right _ (List.mem_map_of_mem (List.mem_flatten.2 ⟨cases, listed, picked⟩)), positive,
    List.forall_mem_append.2 ⟨guards, List.forall_mem_map.2 fun players mem => Signs.exact_holds.2 ⟨?_, nofun⟩⟩⟩
  have listed := (List.mem_filter.1 mem).1
  have sub := coalitions _ listed
  have le := (forests players sub).resolve_left fun positive => apart ⟨players, listed, positive⟩
  rw [← agrees _ ⟨sub, trivial⟩, ← agrees _ ⟨sub, trivial⟩] at le
  simp only [Thunk.get, Guard.weak, Form.eval_sub, Form.eval_var, Term.var] at le ⊢
  arith

def allTerms (k : Nat) : List Term := (sublists (List.range k)).flatMap fun players =>
  (players.map Quantity.distance ++ players.map .share ++
    [.totalShare, .akrDual, .optimum, .undirectedCut, .liftedCut, .forestCost, .unjoined, .overload]).map (⟨·, players⟩)

theorem Term.Exists.listed {term : Term} (h : term.Exists k) : term ∈ allTerms k := by
  obtain ⟨quantity, players⟩ := term
  have := h.2
  exact List.mem_flatMap.2 ⟨players, mem_sublists.2 h.1, List.mem_map_of_mem (by cases quantity <;> simp_all)⟩

theorem exists_ground (costs : NonnegCosts G) (bounds : List K) :
    ∃ ground : Ground K, ground.G = G ∧ ∀ b ∈ bounds, b < ground.cap := by
  obtain ⟨top, _, large⟩ := exists_greatest id (List.cons_ne_nil (cost G) bounds)
  simp only [List.forall_mem_cons, id] at large
  have : 0 ≤ cost G := sum_nonneg costs
  obtain ⟨d, capped⟩ := capped_exists (cap := top + 1) costs (by arith)
  exact ⟨⟨G, _, d, capped, by arith⟩, rfl, fun b mem => by have := large.2 b mem; show b < top + 1; arith⟩

theorem exists_place {pair : Nat → Pair} (root : rooted → ∀ j < k, (pair j).1 = (pair 0).1) :
    ∃ place, ∀ j < k, placed place (pairOf rooted j) = pair j := by
  cases rooted with
  | true => exact ⟨fun u => if u = 0 then (pair 0).1 else (pair (u - 1)).2, fun j lt => by
      simp [placed, pairOf, ← root rfl j lt]⟩
  | false =>
    refine ⟨fun u => if u % 2 = 0 then (pair (u / 2)).1 else (pair (u / 2)).2, fun j _ => ?_⟩
    simp [placed, pairOf, show (2 * j + 1) / 2 = j by omega]

/-- Orders some variables by their values, and where those tie, against their order in the list. -/
theorem exists_order (x : Var → K) (vars : List Var) : ∃ order : Var → Nat, ∀ a ∈ vars, ∀ b,
    x a < x b ∨ x a = x b ∧ vars.idxOf b < vars.idxOf a → order a < order b := by
  classical
  exact ⟨fun b => vars.countP fun a => x a < x b ∨ x a = x b ∧ vars.idxOf b < vars.idxOf a, fun a mem b lt =>
    countP_lt (fun c _ h => decide_eq_true (by have := of_decide_eq_true h; arith)) mem (by
      simp [Std.lt_irrefl]) (decide_eq_true lt)⟩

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
    have : (ranking.map goal.pairVar ++ others).idxOf (.between u v) ≠ (ranking.map goal.pairVar ++
      others).idxOf (.between a b) :=
      fun eq => ne (by
        rw [← List.getElem_idxOf (List.idxOf_lt_length_of_mem (mem hu hv))]
        simp only [eq, List.getElem_idxOf])
    arith
  · have distinct : (ranking.map goal.pairVar).Nodup := List.pairwise_map.2 (nodup.imp fun ne eq => by
      have := Var.between_inj.1 eq
      unfold pairOf at this
      split at this <;> simp only at this <;> omega)
    refine (ranked.and (List.pairwise_map.1 (idxOf_rising distinct others))).imp_of_mem fun _ mem h => ?_
    exact rising _ (List.mem_append_left _ (List.mem_map_of_mem mem)) _ ((Std.le_iff_lt_or_eq.1 h.1).imp_right (⟨·,
      h.2⟩))

/-- A graph on which a claim fails. -/
structure Claim.Fails (claim : Claim) (k : Nat) (G : Graph K) (pair : Nat → Pair) (ranking : List Nat)
    (value : Term → K) : Prop where
  valid : IsInstance G ((List.range k).map pair)
  root : claim.rooted → ∀ j < k, (pair j).1 = (pair 0).1
  perm : ranking.Perm (List.range k)
  ranked : Ranked G (ranking.map pair)
  ties : ranking.Pairwise fun i j => distance G (pair i) = distance G (pair j) → j < i
  values : ∀ term : Term, term.Exists k → ∃ s, term.Is claim.rule G pair ranking s (value term)
  assumed : ∀ c ∈ claim.hypotheses, c.Holds k value
  fails : ¬∀ c ∈ claim.conclusion, c.Holds k value

variable {claim : Claim} {pair : Nat → Pair} {ranking : List Nat} {violations : Cases Form}

/-- A forest leaves a pair apart, or costs at least the optimum. -/
theorem Claim.Fails.forests (h : claim.Fails k G pair ranking value) (players : List Nat)
    (sub : players.Sublist (.range k)) :
    0 < value ⟨.unjoined, players⟩ ∨ value ⟨.optimum, players⟩ ≤ value ⟨.forestCost, players⟩ := by
  have valid := h.valid.ranked (ranking := ranking) (term := ⟨.optimum, players⟩) ⟨sub, trivial⟩
  obtain ⟨s, outcome, _, cost⟩ := h.values ⟨.forestCost, players⟩ ⟨sub, trivial⟩
  obtain ⟨s', other, apart⟩ := h.values ⟨.unjoined, players⟩ ⟨sub, trivial⟩
  obtain ⟨_, best⟩ := h.values ⟨.optimum, players⟩ ⟨sub, trivial⟩
  refine Classical.or_iff_not_imp_left.2 fun none => ?_
  have joins p mem := other.joins_alike valid outcome (p := p) mem <| Classical.byContradiction fun far =>
    none <| apart ▸ Std.lt_of_lt_of_le
      (by rw [if_neg (mt State.moat_iff.1 far)]; exact other.distance_pos valid mem far)
      (le_sum (fun q hq => by have := valid.distance_nonneg hq; arith) mem)
  exact cost joins ▸ IsOptimum.le best (fun _ h => (outcome.1.sound valid.1).bought (State.mem_pruned.1 h).1)
    (State.pruned_joins outcome.1.acyclic joins)

theorem Claim.Fails.has_pairs (h : claim.Fails k G pair ranking value) (made : claim.violations k = .ok violations) :
    0 < k := by
  refine Nat.pos_of_ne_zero fun none => ?_
  subst none
  obtain rfl := h.perm.eq_nil
  obtain ⟨_, _, positive, _⟩ := Claim.picks_violation (x := fun _ => 0) made
    (fun term exists_ => (h.values term exists_).elim fun _ value =>
      (value.of_no_players exists_ h.valid.1).symm) h.forests h.assumed h.fails
  simp [Form.eval, Std.lt_irrefl] at positive

theorem Claim.Fails.exists_point (h : claim.Fails k G pair ranking value) (made : claim.violations k = .ok violations) :
    ∃ c ∈ violations, c.1.isZero = false ∧
        ((claim.goal k c.1 c.2).WellFormed → Nonempty (Point K (claim.goal k c.1 c.2))) := by
  obtain ⟨state, values⟩ := Classical.axiomOfChoice fun term :
    Term => show ∃ s, term.Exists k → term.Is claim.rule G pair ranking s (value term) from
    if exists_ : term.Exists k then (h.values term exists_).imp fun _ value _ =>
      value else ⟨⟨0, [], [], [], fun _ => 0⟩, (absurd · exists_)⟩
  obtain ⟨ground, rfl, large⟩ := exists_ground h.valid.1 ((allTerms k).map fun term => 2 * total (state term).dual)
  obtain ⟨place, placement⟩ := exists_place h.root
  have valid : IsInstance ground.G ((List.range k).map fun j => placed place (pairOf claim.rooted j)) := by
    rw [List.map_congr_left fun j hj => placement j (List.mem_range.1 hj)]
    exact h.valid
  let x : Var → K
    | .distance u v => ground.d (place u) (place v)
    | .term term => value term
    | .part .. => 0
  have lengths {j} (lt : j < k) :
      x (.between (pairOf claim.rooted j).1 (pairOf claim.rooted j).2) = distance ground.G (pair j) := by
    rw [← placement j lt, ← ground.capped.pair_distance (R := (List.range k).map (pairOf claim.rooted)) (by
      rwa [List.map_map]) ground.far
      (List.mem_map_of_mem (List.mem_range.2 lt)), Var.between]
    split
    · rfl
    · exact ground.capped.metric.symm ..
  obtain ⟨c, listed, positive, given⟩ := Claim.picks_violation (x := x) made (fun ⟨quantity, players⟩ exists_ => by
    cases quantity with
    | distance j => exact (lengths (exists_.lt j exists_.2)).trans (values _ exists_).symm
    | _ => rfl) h.forests h.assumed h.fails
  refine ⟨c, listed, Bool.eq_false_iff.2 fun zero => Std.lt_irrefl (Form.eval_of_isZero (x := x) zero ▸ positive),
    fun formed => ?_⟩
  have lt j (mem : j ∈ ranking) := List.mem_range.1 (h.perm.subset mem)
  have pairVar {j} (mem : j ∈ ranking) : x ((claim.goal k c.1 c.2).pairVar j) = _ := lengths (lt j mem)
  have sorted :
    ranking.Pairwise fun i j => x ((claim.goal k c.1 c.2).pairVar j) ≤ x ((claim.goal k c.1 c.2).pairVar i) :=
    (List.pairwise_map.1 h.ranked).imp_of_mem fun hi hj le => by rwa [pairVar hi, pairVar hj]
  obtain ⟨order, rising, ranks⟩ := (claim.goal k c.1 c.2).exists_order x (h.perm.nodup_iff.2 List.nodup_range) sorted
  refine Violation.exists_point
    (ground := ground) ⟨place, ranking, x, order, valid, h.perm, fun _ _ => rfl, fun term mem => ?_,
    positive, given, rising, ranks.and sorted, fun _ _ => h.ties.imp_of_mem fun hi hj tie => by
      rwa [pairVar hi, pairVar hj]⟩ formed
  have exists_ : term.Exists k := formed.1 term mem
  refine ⟨state term, large _ (List.mem_map_of_mem exists_.listed), Term.Is.rename (image := id)
    (pair := pair) (players := term.players) ?_
    exists_ (fun j lt => .inl (placement j lt)) (fun _ _ _ _ h => h) lt (by simp)⟩
  rw [List.map_id, show term.quantity.rename id = term.quantity by cases term.quantity <;> rfl]
  exact values term exists_

/-- The task's branch holds the point of some violation. -/
def Task.IsOpen (K : Type) [OrderedField K] (task : Task) : Prop :=
  ∃ point : Point K task.goal, (∀ guard ∈ task.earlier, point.signs.Holds guard) ∧ point.In task.branch

theorem applyStep_open {tasks next : List Task} {step : Step} (h : applyStep tasks step = .ok next)
    (some : ∃ task ∈ tasks, task.IsOpen K) : ∃ task ∈ next, task.IsOpen K := by
  obtain ⟨task, mem, isOpen⟩ := some
  obtain ⟨first, rest, rfl⟩ := List.exists_cons_of_ne_nil (List.ne_nil_of_mem mem)
  checks applyStep at h
  obtain ⟨branches, stepped, rfl⟩ := h
  rcases List.mem_cons.1 mem with rfl | later
  case inr => exact ⟨task, List.mem_append_right _ later, isOpen⟩
  obtain ⟨point, earlier, inside⟩ := isOpen
  have all : ∀ guard ∈ task.guards, point.signs.Holds guard := fun guard mem =>
    (by simpa [Task.guards, ← Array.mem_toList_iff] using mem : guard ∈ task.earlier ∨
      _).elim (earlier _) (inside.guards _)
  obtain ⟨branch, listed, inside⟩ := Step.sound all inside.context stepped
  exact ⟨_, List.mem_append_left _ (List.mem_map_of_mem listed), point, all, inside⟩

theorem Claim.Leaves.moves {claim : Claim} {tasks : List Task} (h : claim.Leaves tasks) :
    claim.rule.Moves claim.most := by
  induction h with
  | step _ _ _ ih => exact ih
  | start h =>
    checks Claim.tasks at h
    obtain ⟨_, h, _⟩ := h
    checks Claim.goals at h
    exact h.1

theorem Claim.Leaves.holds {claim : Claim} (h : claim.Leaves []) : claim.Holds := by
  refine ⟨h.moves, ?_⟩
  intro K _ k G pair ranking value least most valid root perm ranked ties values assumed
  refine Classical.byContradiction fun fails => ?_
  have fails : claim.Fails k G pair ranking value := ⟨valid, root, perm, ranked, ties, values, assumed, fails⟩
  suffices ∀ tasks, claim.Leaves tasks → ∃ task ∈ tasks, task.IsOpen K by simpa using this [] h
  intro tasks h
  induction h with
  | step _ _ stepped ih => exact applyStep_open stepped ih
  | start h =>
    checks Claim.tasks at h
    obtain ⟨_, h, rfl⟩ := h
    checks Claim.goals at h
    obtain ⟨_, lists, h, formed, rfl⟩ := h
    obtain ⟨_, listed, h⟩ := mapM_ok h k (by simp; omega)
    checks id at h
    obtain ⟨violations, made, rfl⟩ := h
    obtain ⟨c, mem, nonzero, point⟩ := fails.exists_point made
    have kept : claim.goal k c.1 c.2 ∈ lists.flatten.filter fun goal => 0 < goal.k && !goal.excess.isZero :=
      List.mem_filter.2 ⟨List.mem_flatten.2 ⟨_, listed, List.mem_map_of_mem mem⟩, by
        simp [Claim.goal, fails.has_pairs made, nonzero]⟩
    obtain ⟨point⟩ := point (formed _ kept)
    exact ⟨_, List.mem_map_of_mem kept, point, by simp,
      Point.Fits.branch ⟨by simp, by simp⟩ point.firstGuards⟩

end Moatcheck
