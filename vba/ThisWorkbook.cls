Option Explicit

Private Sub Workbook_Open()
    PressmetWizard.RegisterFunctions
End Sub
