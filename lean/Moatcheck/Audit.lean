import Lean.Elab.Command
import Lean.Util.CollectAxioms

open Lean Elab Command

/-- Prints a declaration with its axioms, and fails on any beyond Lean's standard three. -/
def auditOne (name shown : Name) : CommandElabM Unit := do
  let axioms := (← collectAxioms name).qsort Name.lt
  let line := s!"{shown}: {", ".intercalate (axioms.toList.map toString)}"
  unless axioms.all [``propext, ``Classical.choice, ``Quot.sound].contains do
    throwError "an axiom is not standard in {line}"
  IO.println line

/-- Audits each theorem of a namespace. -/
elab "#audit " space:ident : command => do
  let theorems := (← getEnv).constants.fold (init := #[]) fun found name info =>
    if name.getPrefix == space.getId && info matches .thmInfo _ then found.push name else found
  if theorems.isEmpty then throwError "{space} has no theorems"
  for name in theorems.qsort Name.lt do auditOne name (name.replacePrefix space.getId .anonymous)

/-- Audits a program, with all the proofs that it hands on. -/
elab "#audit_program " program:ident : command => do
  auditOne (← liftCoreM (realizeGlobalConstNoOverloadWithInfo program)) program.getId
