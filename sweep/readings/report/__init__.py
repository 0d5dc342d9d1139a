"""The figures of the calculation report, in kN, kN·m and mm unless a name says otherwise."""
