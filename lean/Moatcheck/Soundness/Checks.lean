import Moatcheck.Checker.Cases

/-! What it means that a computation with checks has succeeded. -/
namespace Moatcheck
variable {α β : Type} {condition : Bool} {cause : String} {b : β}

theorem bind_ok {m : Checked α} {f : α → Checked β} : m >>= f = .ok b ↔ ∃ a, m = .ok a ∧ f a = .ok b := by
  cases m <;> simp [bind, Except.bind]

theorem demand_ok {u : Unit} : demand condition cause = .ok u ↔ condition := by cases condition <;> simp [demand]

theorem readable_ok {u : Unit} : readable condition cause = .ok u ↔ condition := by cases condition <;> simp [readable]

theorem pure_ok {a : β} : (pure a : Checked β) = .ok b ↔ a = b := by simp [pure, Except.pure]

/-- Turns the hypothesis that a definition has succeeded into the list of its checks. -/
macro "checks" definition:ident "at" h:ident : tactic =>
  `(tactic| simp only [$definition:ident, demand_ok, readable_ok, exists_const, bind_ok, pure_ok,
  decide_eq_true_eq, Bool.and_eq_true,
    List.all_eq_true] at $h:ident)

theorem mapM_ok {f : α → Checked β} {l : List α} {results : List β} (h : l.mapM f = .ok results) :
    ∀ a ∈ l, ∃ b ∈ results, f a = .ok b := by
  induction l generalizing results with
  | nil => simp
  | cons a l ih =>
    checks List.mapM_cons at h
    obtain ⟨b, first, rest, others, rfl⟩ := h
    exact List.forall_mem_cons.2 ⟨⟨b, by simp, first⟩, fun c hc => (ih others c hc).imp fun _ h => ⟨by simp [h.1], h.2⟩⟩

end Moatcheck
