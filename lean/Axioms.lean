import Examples
import Moatcheck.Audit

#audit Moatcheck.Theorems
#audit Moatcheck.Examples
