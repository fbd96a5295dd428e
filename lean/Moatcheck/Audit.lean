import Lean.Elab.Command
import Lean.Util.CollectAxioms

open Lean Elab Command

/-- Prints each theorem of a namespace with its axioms, and fails on any beyond Lean's standard three. -/
elab "#audit " space:ident : command => do
  let theorems := (← getEnv).constants.fold (init := #[]) fun found name info =>
    if name.getPrefix == space.getId && info matches .thmInfo _ then found.push name else found
  if theorems.isEmpty then throwError "{space} has no theorems"
  for name in theorems.qsort Name.lt do
    let axioms := (← collectAxioms name).qsort Name.lt
    let line := s!"{name.replacePrefix space.getId .anonymous}: {", ".intercalate (axioms.toList.map toString)}"
    unless axioms.all [``propext, ``Classical.choice, ``Quot.sound].contains do
      throwError "an axiom is not standard in {line}"
    IO.println line
