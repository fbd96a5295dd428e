import Moatcheck.Cuts.Trees

/-! Lemma 3 of the manual: a forest gives each group of terminals a binary tree, whose paths are no shorter than
the distances. -/
namespace Moatcheck
open Classical
variable {K : Type} [OrderedField K] {F : Graph K} {d : Nat → Nat → K}

/-- Cuts that do not cross, and put at least their distance between any two vertices of `X`. -/
structure Fills (d : Nat → Nat → K) (X : Vertex → Prop) (y : Dual K) : Prop where
  nonneg : Nonneg y
  uncrossed : ∀ T, Uncrossed T y
  covers : ∀ u v, X u → X v → d u v ≤ between y u v

/-- A new vertex `x` hangs from `a`. It joins the cuts that hold `a`, and has one of its own. -/
theorem Fills.hang {X : Vertex → Prop} {y : Dual K} (h : Fills d X y) (metric : IsMetric d) {a x : Vertex} {c : K}
    (old : X a) (near : d a x ≤ c) : ∃ z, Fills d (fun v => X v ∨ v = x) z ∧ total z = c + total y := by
  let f v := if v = x then a else v
  have nonneg := le_trans (metric.nonneg a x) near
  refine ⟨((· == x), c) :: pullback f y, ⟨List.forall_mem_cons.2 ⟨nonneg, h.nonneg.pullback f⟩,
    fun T => (h.uncrossed _).pullback.add_single x c, fun u v hu hv => ?_⟩, congrArg (c + ·) (total_pullback f)⟩
  have := h.covers (f u) (f v) (by arith) (by arith)
  rw [between, weight_cons, ← between, between_pullback]
  have := metric.triangle x a v; have := metric.triangle u a x; have := metric.symm a x
  have := metric.self x; have := metric.self a
  simp only [separates, f] at *
  arith

/-- Add the edges that leave `X`, one at a time. -/
theorem Fills.close {X : Vertex → Prop} {y : Dual K} (h : Fills d X y) (metric : IsMetric d)
    (edges : ∀ e ∈ F, d e.u e.v ≤ e.cost) :
    ∃ X' z, Fills d X' z ∧ total z ≤ total y + cost F ∧ (∀ v, X v → X' v) ∧ ∀ e ∈ F, X' e.u ↔ X' e.v := by
  induction n : F.length using Nat.strongRecOn generalizing F X y with
  | _ _ ih =>
    subst n
    by_cases closed : ∀ e ∈ F, X e.u ↔ X e.v
    · have : 0 ≤ cost F := sum_nonneg fun e he => le_trans (metric.nonneg ..) (edges e he)
      exact ⟨X, y, h, by arith, fun _ h => h, closed⟩
    obtain ⟨e, he, leaves⟩ : ∃ e ∈ F, ¬(X e.u ↔ X e.v) := by simpa using closed
    obtain ⟨rest, perm⟩ := exists_perm_cons he
    obtain ⟨x, ends, z, fills, value⟩ : ∃ x, ((X e.u ∨ e.u = x) ∧ (X e.v ∨ e.v = x)) ∧
        ∃ z, Fills d (fun v => X v ∨ v = x) z ∧ total z = e.cost + total y := by
      by_cases old : X e.u
      · exact ⟨e.v, by simp [old], h.hang metric old (edges e he)⟩
      · have old' : X e.v := by simpa [old] using leaves
        exact ⟨e.u, by simp [old'], h.hang metric old' (metric.symm .. ▸ edges e he)⟩
    obtain ⟨X', z', fills', le, larger, closed⟩ :=
      ih _ (by simp [perm.length_eq]) fills (F := rest) (fun f hf => edges f (perm.mem_iff.2 (by simp [hf]))) rfl
    have : cost F = e.cost + cost rest := sum_perm perm
    refine ⟨X', z', fills', by arith, fun v h => larger v (.inl h), fun f hf => ?_⟩
    rcases List.mem_cons.1 (perm.mem_iff.1 hf) with rfl | hf
    · exact iff_of_true (larger _ ends.1) (larger _ ends.2)
    · exact closed f hf

/-- `b` is at least `a`, and larger if there is any slack. -/
def Exceeds (slack a b : K) : Prop := a ≤ b ∧ (0 < slack → a < b)

/-- One group's tree. With some `slack` its leaves are lengthened, so that every path is longer than its distance. -/
theorem exists_filling (metric : IsMetric d) (edges : ∀ e ∈ F, d e.u e.v ≤ e.cost) (place : Nat → Vertex) {T : List Nat}
    {root : Vertex} (joined : ∀ u ∈ T, Connected F root (place u)) {slack : K} (positive : 0 ≤ slack) :
    ∃ w : Lengths K, w.map (·.1) ∈ treesOn T ∧ Nonneg w.dual ∧ total w.dual ≤ cost F + slack ∧
      ∀ u ∈ T, ∀ v ∈ T, u ≠ v → Exceeds slack (d (place u) (place v)) (between w.dual u v) := by
  obtain ⟨X, y, fills, value, start, closed⟩ := Fills.close (X := (· = root)) (y := [])
    ⟨by simp [Nonneg], by simp [Uncrossed], by rintro _ _ rfl rfl; exact Std.le_of_eq (metric.self _)⟩ metric edges
  have inside u (hu : u ∈ T) : X (place u) :=
    ((joined u hu).invariant X fun e he => propext (closed e he)).mp (start _ rfl)
  have count := cast_nonneg (K := K) T.length
  obtain ⟨δ, small, sum⟩ : ∃ δ : K, 0 ≤ δ ∧ T.length * δ + δ = slack :=
    ⟨slack / (T.length + 1), div_nonneg positive (by arith),
      by arith⟩
  let leaves (L : List Nat) : Dual K := L.map fun x => ((· == x), δ)
  have nonneg : Nonneg (leaves T) := List.forall_mem_map.2 fun _ _ => small
  have uncrossed L : Uncrossed T (leaves L ++ pullback place y) := by
    induction L with
    | nil => exact (fills.uncrossed _).pullback
    | cons x L ih => exact ih.add_single x δ
  obtain ⟨w, listed, positive, le, same⟩ :=
    (uncrossed T).exists_tree (List.forall_mem_append.2 ⟨nonneg, fills.nonneg.pullback _⟩)
  refine ⟨w, listed, positive, le_trans le ?_, fun u hu v hv ne => ?_⟩
  · rw [total, sum_append, ← total, ← total, total_pullback, total, sum_map, sum_const]
    rw [show total ([] : Dual K) = 0 from rfl] at value
    arith
  · rw [between_eq_any, same _ (by simp [terminals, hu, hv]), ← between_eq_any, between, weight_append, ← between,
      ← between,
      between_pullback]
    have := fills.covers _ _ (inside u hu) (inside v hv)
    have : δ ≤ between (leaves T) u v := le_trans (by simp [separates, ne.symm])
      (le_sum (a := ((· == u), δ)) (fun c hc => by
        have := nonneg c hc; split; exact this; exact le_refl _) (List.mem_map_of_mem hu))
    have (zero : δ = 0) : slack = 0 := by simp [← sum, zero]
    unfold Exceeds
    arith

/-- One tree on each group of points, with their edges in one list. -/
def forestsOn : List (List Nat) → List (List Side)
  | [] => [[]]
  | group :: groups =>
    let rest := forestsOn groups
    (treesOn group).flatMap fun tree => rest.map (tree ++ ·)

theorem exists_shape (metric : IsMetric d) (edges : ∀ e ∈ F, d e.u e.v ≤ e.cost) (place : Nat → Vertex)
    {groups : List (List Nat)} (each : ∀ T ∈ groups, ∀ u ∈ T, ∀ v ∈ T, Connected F (place u) (place v))
    (apart : groups.Pairwise fun T T' => ∀ u ∈ T, ∀ v ∈ T', ¬Connected F (place u) (place v)) {slack : K}
    (positive : 0 ≤ slack) :
    ∃ w : Lengths K, w.map (·.1) ∈ forestsOn groups ∧ Nonneg w.dual ∧ total w.dual ≤ cost F + slack ∧
      ∀ T ∈ groups, ∀ u ∈ T, ∀ v ∈ T, u ≠ v → Exceeds slack (d (place u) (place v)) (between w.dual u v) := by
  induction groups generalizing F slack with
  | nil =>
    have : 0 ≤ cost F := sum_nonneg fun e he => le_trans (metric.nonneg ..) (edges e he)
    exact ⟨[], by simp [forestsOn], by simp [Nonneg, Lengths.dual], show (0 : K) ≤ _ by arith, by simp⟩
  | cons T groups ih =>
    have ⟨joined, each⟩ := List.forall_mem_cons.1 each
    have ⟨first, apart⟩ := List.pairwise_cons.1 apart
    let own (e : Edge K) := T.any fun u => component F (place u) e.u
    have half : 0 ≤ slack / 2 := by arith
    have kept keep : ∀ e ∈ F.filter keep, d e.u e.v ≤ e.cost := fun e he => edges e (List.mem_filter.1 he).1
    obtain ⟨w, listed, nonneg, le, paths⟩ := exists_filling metric (kept own) place (T := T) (root := place (T.headD 0))
      (fun u hu =>
        have root : T.headD 0 ∈ T := by cases T <;> simp at hu ⊢
        (joined _ root u hu).restrict _ fun e _ near => List.any_eq_true.2 ⟨_, root, component_iff.2 near⟩) half
    obtain ⟨w', listed', nonneg', lt, paths'⟩ := ih (kept (!own ·))
      (fun T' hT u hu v hv => (each T' hT u hu v hv).restrict _ fun e _ near => by
        simpa [own, component] using fun x hx h => first T' hT x hx u hu (h.trans near.symm))
      (apart.imp fun h u hu v hv joined => h u hu v hv (joined.mono List.filter_sublist.subset)) half
    have dual : Lengths.dual (w ++ w') = w.dual ++ w'.dual := List.map_append
    have add u v : between (Lengths.dual (w ++ w')) u v = between w.dual u v + between w'.dual u v :=
      dual ▸ weight_append
    refine ⟨w ++ w', ?_, dual ▸ List.forall_mem_append.2 ⟨nonneg, nonneg'⟩, ?_,
      List.forall_mem_cons.2 ⟨fun u hu v hv ne => ?_, fun T' hT u hu v hv ne => ?_⟩⟩
    · exact List.mem_flatMap.2 ⟨_, listed, List.mem_map.2 ⟨_, listed', List.map_append.symm⟩⟩
    · have : cost F = cost (F.filter own) + cost (F.filter (!own ·)) := sum_split _
      rw [dual, total, sum_append, ← total, ← total]
      arith
    · have := paths u hu v hv ne
      have := nonneg'.metric.nonneg u v
      simp only [add, Exceeds] at *
      arith
    · have := paths' T' hT u hu v hv ne
      have := nonneg.metric.nonneg u v
      simp only [add, Exceeds] at *
      arith

/-- A forest with an edge can be lengthened to any larger total. -/
theorem Lengths.pad (w : Lengths K) (nonneg : Nonneg w.dual) {goal : K} (le : total w.dual ≤ goal) :
    ∃ longer : Lengths K, longer.map (·.1) = w.map (·.1) ∧ Nonneg longer.dual ∧ total longer.dual ≤ goal ∧
      (w.map (·.1) ≠ [] → goal ≤ total longer.dual) ∧ ∀ u v, between w.dual u v ≤ between longer.dual u v := by
  cases w with
  | nil => exact ⟨[], rfl, nonneg, le, by simp, fun _ _ => le_refl _⟩
  | cons edge w =>
    have ⟨first, rest⟩ := List.forall_mem_cons.1 nonneg
    refine ⟨(edge.1, goal - total (Lengths.dual w)) :: w, rfl, List.forall_mem_cons.2 ⟨?_, rest⟩, ?_, fun _ => ?_,
      fun u v => ?_⟩ <;>
      simp only [Lengths.dual, total, between, weight_cons, List.map_cons, sum_cons] at first le ⊢ <;> arith

/-- The player joins each group in turn, and then stands alone. -/
def joinings (player : Nat) : List (List Nat) → List (List (List Nat))
  | [] => [[[player]]]
  | group :: groups => ((player :: group) :: groups) :: (joinings player groups).map (group :: ·)

/-- Every partition of the players. The first one's choice varies fastest. -/
def groupings : List Nat → List (List (List Nat))
  | [] => [[]]
  | player :: players => (groupings players).flatMap (joinings player)

/-- Groups of the players who satisfy `P`, by their `label`. -/
structure GroupedBy {α : Type} (label : Nat → α) (P : Nat → Prop) (groups : List (List Nat)) : Prop where
  alike : ∀ group ∈ groups, ∀ i ∈ group, P i ∧ ∀ j ∈ group, label i = label j
  apart : groups.Pairwise fun group other => ∀ i ∈ group, ∀ j ∈ other, label i ≠ label j

theorem GroupedBy.join {α : Type} {label : Nat → α} {P : Nat → Prop} {groups : List (List Nat)}
    (h : GroupedBy label P groups) {player : Nat} (new : P player) :
    ∃ more ∈ joinings player groups, GroupedBy label P more := by
  induction groups generalizing P with
  | nil => exact ⟨[[player]], by simp [joinings], by simpa, by simp⟩
  | cons group groups ih =>
    have ⟨own, alike⟩ := List.forall_mem_cons.1 h.alike
    have ⟨first, apart⟩ := List.pairwise_cons.1 h.apart
    by_cases fits : ∃ i ∈ group, label i = label player
    · refine ⟨(player :: group) :: groups, by simp [joinings], List.forall_mem_cons.2 ⟨?_, alike⟩,
        List.pairwise_cons.2 ⟨?_, apart⟩⟩
      · clear ih alike first; grind
      · clear ih alike own; grind
    obtain ⟨more, listed, grouped⟩ := ih (P := fun j => P j ∧ ∀ i ∈ group, label i ≠ label j)
      ⟨fun g hg j hj => ⟨⟨(alike g hg j hj).1, fun i hi => first g hg i hi j hj⟩, (alike g hg j hj).2⟩, apart⟩
      ⟨new, fun i hi eq => fits ⟨i, hi, eq⟩⟩
    exact ⟨group :: more, by simp [joinings, listed],
      List.forall_mem_cons.2 ⟨own, fun g hg j hj => (grouped.alike g hg j hj).imp_left (·.1)⟩,
      List.pairwise_cons.2 ⟨fun g hg i hi j hj => (grouped.alike g hg j hj).1.2 i hi, grouped.apart⟩⟩

theorem exists_grouping {α : Type} (label : Nat → α) {P : Nat → Prop} {players : List Nat} (all : ∀ j ∈ players, P j) :
    ∃ groups ∈ groupings players, GroupedBy label P groups := by
  induction players with
  | nil => exact ⟨[], by simp [groupings], by simp, by simp⟩
  | cons player players ih =>
    have ⟨new, old⟩ := List.forall_mem_cons.1 all
    obtain ⟨groups, listed, grouped⟩ := ih old
    obtain ⟨more, joined, grouped⟩ := grouped.join new
    exact ⟨more, List.mem_flatMap.2 ⟨groups, listed, joined⟩, grouped⟩

end Moatcheck
