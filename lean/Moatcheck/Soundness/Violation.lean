import Moatcheck.Soundness.Cases
import Moatcheck.Soundness.Renaming
import Moatcheck.Soundness.Values

/-! A graph on which an excess is positive. Among its images under the symmetries, one is lexicographically least. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {goal : Goal} {u v j : Nat} {players : List Nat} {p : Pair}

theorem mem_twosOf {points : List Nat} : p ∈ twosOf points ↔ p.1 ∈ points ∧ p.2 ∈ points ∧ p.1 < p.2 := by
  simp only [twosOf, List.mem_flatMap, List.mem_map, List.mem_filter, decide_eq_true_eq]
  exact ⟨by rintro ⟨u, hu, v, hv, rfl⟩; exact ⟨hu, hv⟩, fun h => ⟨_, h.1, _, h.2, rfl⟩⟩

theorem Goal.pairOf_lt (h : j < goal.k) :
    (pairOf goal.rooted j).1 < goal.size ∧ (pairOf goal.rooted j).2 < goal.size := by
  unfold pairOf Goal.size
  grind

theorem Goal.mem_points (lt : ∀ j ∈ players, j < goal.k) :
    u ∈ goal.points players ↔ u ∈ terminals (goal.pairs players) := by
  simp only [Goal.points, List.mem_filter, List.mem_range, List.contains_iff_mem, and_iff_right_iff_imp]
  intro h
  obtain ⟨_, mem, ends⟩ := mem_terminals.1 h
  obtain ⟨j, hj, rfl⟩ := List.mem_map.1 mem
  rcases ends with rfl | rfl
  · exact (goal.pairOf_lt (lt j hj)).1
  · exact (goal.pairOf_lt (lt j hj)).2

theorem Goal.joins_iff {edges : List Pair} : goal.joins players edges ↔
    ∀ p ∈ goal.pairs players, (labels goal.size edges).get p.1 = (labels goal.size edges).get p.2 := by
  simp only [Goal.joins, List.all_eq_true, decide_eq_true_eq]

theorem Goal.edge_lt (h : p ∈ goal.edges) : p.1 < goal.size ∧ p.2 < goal.size := by
  rcases List.mem_append.1 h with h | h
  · obtain ⟨j, hj, rfl⟩ := List.mem_map.1 h
    exact goal.pairOf_lt (List.mem_range.1 hj)
  · have := mem_twosOf.1 (List.mem_filter.1 h).1
    exact ⟨List.mem_range.1 this.1, List.mem_range.1 this.2.1⟩

theorem Term.Exists.lt {term : Term} {k : Nat} (h : term.Exists k) : ∀ j ∈ term.players, j < k :=
  fun _ hj => List.mem_range.1 (h.1.subset hj)

def Goal.pairVar (goal : Goal) (j : Nat) : Var := .between (pairOf goal.rooted j).1 (pairOf goal.rooted j).2

/-- A graph with its distances, capped so high that no value changes. -/
structure Ground (K : Type) [OrderedField K] where
  (G : Graph K) (cap : K) (d : Nat → Nat → K)
  capped : Capped G cap d
  far : cost G < cap

/-- The point `u` lies on the vertex `place u`. `value` gives the true distances and terms. -/
structure Violation (goal : Goal) (ground : Ground K) where
  (place : Nat → Vertex) (ranking : List Nat) (value : Var → K)
  /-- Puts the distances in order, and breaks their ties as the ranking does. -/
  order : Var → Nat
  valid : IsInstance ground.G ((List.range goal.k).map fun j => placed place (pairOf goal.rooted j))
  players : ranking.Perm (List.range goal.k)
  distances : ∀ u v, value (.distance u v) = ground.d (place u) (place v)
  terms : ∀ term ∈ goal.terms, ∃ s, 2 * total s.dual < ground.cap ∧
    term.Is goal.rule ground.G (fun j => placed place (pairOf goal.rooted j)) ranking s (value (.term term))
  excess : 0 < goal.excess.eval value
  given : ∀ guard ∈ goal.given, (Signs.exact value).Holds guard
  rising : ∀ u < goal.size, ∀ v < goal.size, ∀ a < goal.size, ∀ b < goal.size,
    order (.between u v) ≤ order (.between a b) → Var.between u v ≠ .between a b →
      order (.between u v) < order (.between a b) ∧ value (.between u v) ≤ value (.between a b)
  ranks : ranking.Pairwise fun i j => order (goal.pairVar j) < order (goal.pairVar i) ∧
    value (goal.pairVar j) ≤ value (goal.pairVar i)
  ties : goal.generic = false → goal.ranksTies →
    ranking.Pairwise fun i j => value (goal.pairVar i) = value (goal.pairVar j) → j < i

variable {ground : Ground K} {image : Nat → Nat}

theorem Violation.between (w : Violation goal ground) (u v : Nat) :
    w.value (.between u v) = ground.d (w.place u) (w.place v) := by
  unfold Var.between
  split <;> rw [w.distances]
  exact ground.capped.metric.symm ..

theorem rankedAmong_perm {ranking : List Nat} {k : Nat} (perm : ranking.Perm (List.range k))
    (sub : players.Sublist (List.range k)) :
    (rankedAmong players ranking).Perm players :=
  (List.perm_ext_iff_of_nodup ((perm.nodup_iff.2 List.nodup_range).filter _) (List.nodup_range.sublist sub)).2 fun j =>
      by
    simpa using fun mem => perm.mem_iff.2 (sub.subset mem)

/-- The pairs of a term in the order of their rank are those in the order of the players. -/
theorem Violation.alike (w : Violation goal ground) {term : Term} (valid : term.Exists goal.k) :
    Alike ((w.ranking.filter (· ∈ term.players)).map fun j => placed w.place (pairOf goal.rooted j))
      ((goal.pairs term.players).map (placed w.place)) :=
  .perm (by simpa only [Goal.pairs, List.map_map] using! (rankedAmong_perm w.players valid.1).map _)

theorem Violation.optimum (w : Violation goal ground) (formed : goal.WellFormed) {term : Term} (mem : term ∈ goal.terms)
    (kind : term.quantity = .optimum) :
    IsOptimum ground.G ((goal.pairs term.players).map (placed w.place)) (w.value (.term term)) := by
  obtain ⟨_, _, h⟩ := w.terms term mem
  simpa only [Term.Is, kind, (w.alike (formed.1 term mem)).optimum] using h

theorem Goal.varImage_between : goal.varImage image (.between u v) = .between (image u) (image v) := by
  rw [Var.between]
  split
  · rfl
  · exact Var.between_comm ..

theorem Goal.Permutes.lt {n : Nat} (h : Goal.Permutes n image) (lt : u < n) : image u < n :=
  List.mem_range.1 (h.1.subset (List.mem_map_of_mem (List.mem_range.2 lt)))

theorem Goal.playerImage_turned (lt : goal.playerImage image j < goal.k) :
    Turned (pairOf goal.rooted (goal.playerImage image j)) (placed image (pairOf goal.rooted j)) := by
  have found := List.findIdx_getElem
    (w := (by simpa [Goal.pairs] : goal.playerImage image j < (goal.pairs (List.range goal.k)).length))
  simp only [Goal.pairs, List.getElem_map, List.getElem_range, Bool.or_eq_true, decide_eq_true_eq] at found
  exact found.imp Eq.symm fun eq => (congrArg Prod.swap eq).symm

theorem exists_preimage {f : Nat → Nat} {l m : List Nat} (perm : l.Perm (m.map f)) :
    ∃ l' : List Nat, l'.Perm m ∧ l'.map f = l := by
  induction l generalizing m with
  | nil => exact ⟨m, .refl _, perm.symm.eq_nil⟩
  | cons a l ih =>
    obtain ⟨b, hb, rfl⟩ := List.mem_map.1 (perm.subset List.mem_cons_self)
    obtain ⟨rest, split⟩ := exists_perm_cons hb
    obtain ⟨l', same, rfl⟩ := ih (perm.trans (split.map f)).cons_inv
    exact ⟨b :: l', (same.cons b).trans split.symm, rfl⟩

structure Goal.Symmetry (goal : Goal) (image : Nat → Nat) : Prop where
  points : Goal.Permutes goal.size image
  players : Goal.Permutes goal.k (goal.playerImage image)
  excess : goal.KeepsViolation image

theorem Goal.termImage_perm (h : Goal.Permutes goal.k (goal.playerImage image)) {term : Term}
    (valid : term.Exists goal.k) :
    (goal.termImage image term).players.Perm (term.players.map (goal.playerImage image)) := by
  have sub := valid.1.map (goal.playerImage image)
  refine (List.perm_ext_iff_of_nodup (List.nodup_range.filter _) ((h.1.nodup_iff.2 List.nodup_range).sublist sub)).2
    fun j => ?_
  simpa only [List.mem_filter, List.contains_iff_mem, and_iff_right_iff_imp] using fun mem =>
    h.1.subset (sub.subset mem)

/-- The same graph, with other names for its points. -/
theorem Violation.rename (w : Violation goal ground) (formed : goal.WellFormed) (symmetry : goal.Symmetry image) :
    ∃ w' : Violation goal ground, ∀ v, w'.order v = w.order (goal.varImage image v) := by
  obtain ⟨ranking, perm, eq⟩ := exists_preimage (w.players.trans symmetry.players.1.symm)
  have lt j (h : j ∈ ranking) := List.mem_range.1 (perm.subset h)
  have moved {j} (h : j < goal.k) := goal.playerImage_turned (symmetry.players.lt h)
  have turned j (h : j < goal.k) : Turned (placed w.place (pairOf goal.rooted (goal.playerImage image j)))
      (placed w.place (placed image (pairOf goal.rooted j))) := (moved h).imp (congrArg _) (congrArg (placed w.place))
  have pairVar {j} (h : j < goal.k) : goal.varImage image (goal.pairVar j) = goal.pairVar (goal.playerImage image j) :=
    Goal.varImage_between.trans ((moved h).eq (f := fun p => Var.between p.1 p.2) fun _ => Var.between_comm ..)
  refine ⟨{
    place := fun u => w.place (image u), ranking, players := perm
    value := fun v => w.value (goal.varImage image v), order := fun v => w.order (goal.varImage image v)
    valid := ⟨w.valid.1, List.forall_mem_map.2 fun j hj => ?_⟩
    distances := fun u v => w.between ..
    terms := fun term mem => (w.terms _ (symmetry.excess.2.1 term mem)).imp fun _ h => ⟨h.1, (Term.Is.rename (eq ▸ h.2)
      (formed.1 term mem) turned symmetry.players.2 lt (goal.termImage_perm symmetry.players (formed.1 term mem)))⟩
    given := fun guard mem => by
      obtain ⟨other, mem, kind, same⟩ := symmetry.excess.2.2.1 guard mem
      rw [Signs.exact_holds, ← Form.eval_rename, Form.eval_of_same same, ← kind]
      exact Signs.exact_holds.1 (w.given other mem)
    ties := fun exact matter => (List.pairwise_map.1 (eq ▸ w.ties exact matter)).imp_of_mem fun hi hj h => by
      have fixed := symmetry.excess.2.2.2 exact matter
      simpa only [pairVar (lt _ hi), pairVar (lt _ hj), fixed _ (lt _ hi), fixed _ (lt _ hj)] using h
    excess := by rw [← Form.eval_rename, Form.eval_of_same symmetry.excess.1]; exact w.excess
    rising := fun u hu v hv a ha b hb => ?_
    ranks := (List.pairwise_map.1 (eq ▸ w.ranks)).imp_of_mem fun hi hj h => by
      rwa [pairVar (lt _ hi), pairVar (lt _ hj)] },
    fun _ => rfl⟩
  · have hj := List.mem_range.1 hj
    exact ((turned j hj).eq (f := fun p => Connected ground.G p.1 p.2) (connected_swap _)).mpr
      (w.valid.2 _ (List.mem_map_of_mem (List.mem_range.2 (symmetry.players.lt hj))))
  · have points := symmetry.points
    simp only [Goal.varImage_between]
    refine fun le ne => w.rising _ (points.lt hu) _ (points.lt hv) _ (points.lt ha) _ (points.lt hb) le fun eq => ne ?_
    exact Var.between_inj.2 ((Var.between_inj.1 eq).imp (.imp (points.2 u hu a ha) (points.2 v hv b hb))
      (.imp (points.2 u hu b hb) (points.2 v hv a ha)))

theorem exists_lexicographic {α β : Type} (key : α → β → Nat) (places : List β) {P : α → Prop} (some : ∃ a, P a) :
    ∃ a, P a ∧ ∀ b, P b → ∀ differs : β → Bool, (∀ p, differs p = false → key b p = key a p) →
      ∀ p, places.find? differs = .some p → key a p ≤ key b p := by
  induction places generalizing P with
  | nil => exact some.imp fun _ h => ⟨h, by simp⟩
  | cons first places ih =>
    obtain ⟨m, hm, least⟩ := exists_least_nat (key · first) some
    obtain ⟨a, ⟨ha, eq⟩, rest⟩ := ih (P := fun a => P a ∧ key a first = key m first) ⟨m, hm, rfl⟩
    refine ⟨a, ha, fun b hb differs same p found => ?_⟩
    cases h : differs first <;> simp only [List.find?_cons, h] at found
    · exact rest b ⟨hb, (same _ h).trans eq⟩ differs same p found
    · exact Option.some.inj found ▸ eq ▸ least b hb

/-- Under each symmetry, the first distance that moves grows. -/
def Violation.IsLeast (w : Violation goal ground) : Prop :=
  ∀ image, goal.Symmetry image → ∀ p, goal.edges.find? (Goal.moves image) = some p →
    w.order (.between p.1 p.2) ≤ w.order (.between (image p.1) (image p.2))

theorem Violation.exists_least (w : Violation goal ground) (formed : goal.WellFormed) :
    ∃ w : Violation goal ground, w.IsLeast := by
  obtain ⟨w, _, least⟩ :=
    exists_lexicographic (fun (w : Violation goal ground) (p : Pair) => w.order (.between p.1 p.2))
    goal.edges (P := fun _ => True) ⟨w, trivial⟩
  refine ⟨w, fun image symmetry p found => ?_⟩
  obtain ⟨w', eq⟩ := w.rename formed symmetry
  simpa only [eq, Goal.varImage_between] using least w' trivial (Goal.moves image)
    (fun q fixed => by rw [eq, Goal.varImage_between]; exact congrArg _ (by simpa [Goal.moves] using fixed)) p found

end Moatcheck
