Option Explicit

Private Sub Workbook_Open()
    RegisterFunctions
End Sub
