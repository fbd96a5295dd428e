import Moatcheck.Checker.Form

/-!
A generic point, with no limits. Move the true point by an infinitesimal amount in one direction, then by a far smaller
one in the next, and so on. A form is positive there if the first of its values that is not 0 is positive.
-/
namespace Moatcheck
variable {K : Type} [OrderedField K]

/-- Says which functions of the variables are positive. No form but 0 vanishes. -/
structure Generic (K : Type) [OrderedField K] where
  Pos : ((Var → K) → K) → Prop
  add : ∀ {F G}, Pos F → Pos G → Pos fun x => F x + G x
  scale : ∀ {F c}, 0 < c → Pos F → Pos fun x => c * F x
  not_zero : ¬Pos fun _ => 0
  total : ∀ f : Form, (∃ v, f.eval (Form.unit v) ≠ (0 : K)) → Pos f.eval ∨ Pos fun x => -f.eval x

def Term.code (term : Term) : List Nat :=
  term.quantity.ctorIdx :: (match term.quantity with | .distance j | .share j => j | _ => 0) :: term.players

theorem Term.code_inj {a b : Term} (h : a.code = b.code) : a = b := by
  obtain ⟨a, _⟩ := a
  obtain ⟨b, _⟩ := b
  cases a <;> cases b <;> simp_all [Term.code, Quantity.ctorIdx]

/-- The variables are ordered by this, lexicographically. The terms come last. -/
def Var.code : Var → List Nat
  | distance u v => [0, u, v]
  | part t edge => 1 :: edge :: t.code
  | term t => 2 :: t.code

theorem Var.code_inj {a b : Var} (h : a.code = b.code) : a = b := by
  cases a <;> cases b <;> simp [Var.code] at h ⊢
  · exact h
  · exact ⟨Term.code_inj h.2, h.1⟩
  · exact Term.code_inj h

/-- The directions are the variables, one by one. -/
def Generic.units : Generic K where
  Pos F := ∃ v, 0 < F (Form.unit v) ∧ ∀ w, w.code < v.code → F (Form.unit w) = 0
  add := by
    intro F G ⟨v, pos, before⟩ ⟨w, pos', before'⟩
    rcases Std.lt_trichotomy v.code w.code with lt | eq | lt
    · exact ⟨v, by simpa [before' v lt], fun u h => by simp [before u h, before' u (List.lt_trans h lt)]⟩
    · obtain rfl := Var.code_inj eq
      exact ⟨v, by clear before before'; grind only, fun u h => by simp [before u h, before' u h]⟩
    · exact ⟨w, by simpa [before w lt], fun u h => by simp [before' u h, before u (List.lt_trans h lt)]⟩
  scale := fun positive ⟨v, pos, before⟩ => ⟨v, mul_pos positive pos, fun w h => by simp [before w h]⟩
  not_zero := fun ⟨_, pos, _⟩ => Std.lt_irrefl pos
  total f := by
    classical
    intro ⟨v, ne⟩
    have listed {v} (ne : f.eval (Form.unit v) ≠ (0 : K)) :
        v ∈ (f.map (·.1)).filter fun v => f.eval (Form.unit v) ≠ (0 : K) :=
      List.mem_filter.2 ⟨Classical.byContradiction fun absent =>
        ne (Form.eval_unit_of_absent fun a ha eq => absent (List.mem_map.2 ⟨a, ha, eq⟩)), decide_eq_true ne⟩
    obtain ⟨v, mem, least⟩ := exists_least_by (fun a b : Var => a.code ≤ b.code) (fun _ _ => List.le_total ..)
      (fun _ _ _ => List.le_trans) (List.ne_nil_of_mem (listed ne))
    have before (w : Var) (lt : w.code < v.code) : f.eval (Form.unit w) = (0 : K) :=
      Classical.byContradiction fun ne => List.not_lt.2 (least w (listed ne)) lt
    rcases Std.lt_trichotomy 0 (f.eval (K := K) (Form.unit v)) with pos | zero | neg
    · exact .inl ⟨v, pos, before⟩
    · exact absurd zero.symm (of_decide_eq_true (List.mem_filter.1 mem).2)
    · exact .inr ⟨v, Lean.Grind.OrderedAdd.neg_pos_iff.2 neg,
        fun w lt => by simp only [before w lt, Lean.Grind.AddCommGroup.neg_zero]⟩

/-- The point `x`, moved a little towards the generic point `rest`. -/
def Generic.near (x : Var → K) (rest : Generic K) : Generic K where
  Pos F := 0 < F x ∨ F x = 0 ∧ rest.Pos F
  add := by
    rintro F G (a | a) (b | b)
    case inr.inr => exact .inr ⟨by simp [a.1, b.1], rest.add a.2 b.2⟩
    all_goals left; grind only
  scale positive h := h.imp (mul_pos positive) fun h => ⟨by simp [h.1], rest.scale positive h.2⟩
  not_zero h := h.elim Std.lt_irrefl (rest.not_zero ·.2)
  total f ne := by have := rest.total f ne; grind only

namespace Generic
variable {point : Generic K} {f g h : Form} {x : Var → K}

def Positive (point : Generic K) (f : Form) : Prop := point.Pos f.eval
def Nonneg (point : Generic K) (f : Form) : Prop := point.Positive f ∨ ∀ x : Var → K, f.eval x = 0

theorem Positive.congr (pos : point.Positive f) (eq : ∀ x : Var → K, g.eval x = f.eval x) : point.Positive g := by
  rwa [Positive, funext eq]

theorem Positive.nonneg (pos : point.Positive f) : point.Nonneg f := .inl pos

theorem Nonneg.congr (nonneg : point.Nonneg f) (eq : ∀ x : Var → K, g.eval x = f.eval x) : point.Nonneg g :=
  nonneg.imp (·.congr eq) fun zero x => (eq x).trans (zero x)

theorem nonneg_nil : point.Nonneg [] := .inr fun _ => rfl

theorem Positive.ne_zero (pos : point.Positive f) (zero : ∀ x : Var → K, f.eval x = 0) : False :=
  point.not_zero (funext zero ▸ pos)

theorem Positive.add (pos : point.Positive f) (nonneg : point.Nonneg g) : point.Positive (f.add g) := by
  rcases nonneg with pos' | zero
  · rw [Positive, show (f.add g).eval (K := K) = _ from funext fun _ => Form.eval_add]
    exact point.add pos pos'
  · exact pos.congr (by simp [zero])

theorem Nonneg.add (first : point.Nonneg f) (second : point.Nonneg g) : point.Nonneg (f.add g) :=
  first.elim (·.add second |>.nonneg) fun zero => second.congr (by simp [zero])

theorem Positive.scale (pos : point.Positive f) {c : Rat} (positive : 0 < c) : point.Positive (f.scale c) := by
  rw [Positive, show (f.scale c).eval (K := K) = _ from funext fun _ => Form.eval_scale c]
  exact point.scale (ofRat_pos positive) pos

theorem Nonneg.scale (nonneg : point.Nonneg f) {c : Rat} (le : 0 ≤ c) : point.Nonneg (f.scale c) := by
  by_cases zero : c = 0
  · exact .inr (by simp [zero])
  · exact nonneg.imp (·.scale (by grind only)) fun zero => by simp [zero]

theorem Nonneg.total {α : Type} {l : List α} {f : α → Form} (each : ∀ a ∈ l, point.Nonneg (f a)) :
    point.Nonneg (Form.total l f) := by
  induction l with
  | nil => exact nonneg_nil
  | cons a l ih => exact (each a (by simp)).add (ih fun b hb => each b (by simp [hb]))

theorem Nonneg.positive (nonneg : point.Nonneg f) (ne : f.isZero = false) : point.Positive f :=
  have ⟨_, ne⟩ := Form.exists_of_not_isZero (K := K) ne
  nonneg.resolve_right fun zero => ne (zero _)

theorem nonneg_or (point : Generic K) (f : Form) : point.Nonneg f ∨ point.Positive (Form.sub [] f) := by
  cases zero : f.isZero with
  | true => exact .inl (.inr fun _ => Form.eval_of_isZero zero)
  | false =>
    refine (point.total f (Form.exists_of_not_isZero zero)).imp .inl fun pos => ?_
    rwa [Positive, show (Form.sub [] f).eval = fun x => -f.eval (K := K) x from
      funext fun x => by rw [Form.eval_sub, Form.eval_nil]; grind only]

theorem exists_least (point : Generic K) {forms : List Form} (some : forms ≠ []) :
    ∃ least ∈ forms, ∀ f ∈ forms, point.Nonneg (f.sub least) :=
  exists_least_by (fun a b : Form => point.Nonneg (b.sub a))
    (fun a b => (point.nonneg_or (b.sub a)).imp_right
      (·.nonneg.congr fun x => by simp only [Form.eval_sub, Form.eval_nil]; grind only))
    (fun a b c ab bc => (ab.add bc).congr fun x => by simp only [Form.eval_sub, Form.eval_add]; grind only) some

theorem Nonneg.value (nonneg : (near x point).Nonneg f) : 0 ≤ f.eval x := by
  rcases nonneg with (pos | zero) | zero
  · exact le_of_lt pos
  · exact Std.le_of_eq zero.1.symm
  · exact Std.le_of_eq (zero x).symm

theorem Positive.near (pos : point.Positive f) (nonneg : 0 ≤ f.eval x) : (near x point).Positive f :=
  (Std.le_iff_lt_or_eq.1 nonneg).imp_right fun eq => ⟨eq.symm, pos⟩

theorem units_var (v : Var) : (units (K := K)).Positive (.var v) :=
  ⟨v, by simp only [Form.eval_var, Form.unit, if_pos]; grind only,
    fun w lt => by simp [Form.unit, show v ≠ w from fun eq => List.lt_irrefl _ (eq ▸ lt)]⟩

/-- The term is below every positive form that has no terms. -/
def Tiny (point : Generic K) (term : Term) : Prop :=
  ∀ f : Form, f.isPlain → point.Positive f → point.Positive (f.sub (.var (.term term)))

theorem units_tiny (term : Term) : (units (K := K)).Tiny term := by
  intro f plain ⟨v, pos, before⟩
  have early : v.code < (Var.term term).code := by
    cases v with
    | term t =>
      rw [Form.eval_unit_of_absent fun a ha eq => by simpa [eq] using List.all_eq_true.1 plain a ha] at pos
      exact absurd pos Std.lt_irrefl
    | _ => exact List.Lex.rel (by decide)
  have same {w : Var} (lt : w.code < (Var.term term).code) :
      (f.sub (.var (.term term))).eval (Form.unit w) = f.eval (K := K) (Form.unit w) := by
    rw [Form.eval_sub, Form.eval_var, Form.unit, if_neg fun eq : Var.term term = w => List.lt_irrefl _ (eq ▸ lt)]
    clear before
    grind only
  exact ⟨v, same early ▸ pos, fun w lt => (same (List.lt_trans lt early)).trans (before w lt)⟩

theorem Tiny.near {term : Term} (tiny : point.Tiny term) (zero : x (.term term) = 0) : (near x point).Tiny term := by
  intro f plain pos
  have same : (f.sub (.var (.term term))).eval x = f.eval x := by rw [Form.eval_sub, Form.eval_var]; grind only
  exact pos.imp (same ▸ ·) fun h => ⟨same.trans h.1, tiny f plain h.2⟩

end Generic
end Moatcheck
