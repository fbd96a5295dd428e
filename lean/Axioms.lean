import Check
import Examples
import Moatcheck.Audit

#audit Moatcheck.Theorems
#audit Moatcheck.Examples
#audit_program main
