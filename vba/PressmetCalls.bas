Attribute VB_Name = "PressmetCalls"
' Carries a worksheet function's call to Python, and turns a failure into a real error value with a reason.
' The other end is pressmet_xl/udfs/excel.py.
Option Explicit
Option Private Module

Private Const ORIGINS_MARK As String = "pressmet-origins:"
Private Const SECONDS_BETWEEN_STARTS As Long = 10

Private server As Object        ' xlwings' XLPy, kept because XLPy reads its settings from disk at every use
Private startFailure As String
Private startFailedAt As Date
Private failures As Object      ' caller's first cell -> Array(sheet, top, left, bottom, right, code, reason)

Public Function CallUDF(ByVal moduleName As String, ByVal functionName As String, ByVal given As Variant) As Variant
    Dim answer As Variant
    Dim code As String

    On Error GoTo Failed
    answer = Ask(moduleName, functionName, PlainValues(given))
    If VarType(answer) = vbString Then code = Split(answer & " ", " ")(0)
    If ErrorNumber(code) = 0 Then
        CallUDF = answer
    Else
        ' Python reports a failure as text: the error value, a space, and the reason.
        Remember ErrorNumber(code), Mid$(answer, Len(code) + 2), HoldsError(given)
        CallUDF = CVErr(ErrorNumber(code))
    End If
    Exit Function
Failed:
    Remember xlErrValue, functionName & ": " & Err.Description, False
    CallUDF = CVErr(xlErrValue)
End Function

Public Function ReasonFor(ByVal target As Variant) As String
    Dim cell As Range
    Dim entries As Variant
    Dim i As Long

    If TypeName(target) <> "Range" Then
        ReasonFor = "Give PM_WHY the cell that shows the error, such as B7"
        Exit Function
    End If
    Set cell = target.Cells(1, 1)
    If Not IsError(cell.Value2) Then
        ReasonFor = "No error"
        Exit Function
    End If
    ReasonFor = "No PM_ function has failed in that cell; look at the cells it uses, or press Ctrl+Alt+F9"
    If failures Is Nothing Then Exit Function
    entries = failures.Items
    For i = LBound(entries) To UBound(entries)
        If Explains(entries(i), cell) Then ReasonFor = entries(i)(6)
    Next i
End Function

' The arguments with each range replaced by its values, and one more that says where the ranges start.
' Value2 keeps every digit of a cell formatted as currency, and saves Python a call back to Excel for each range.
Private Function PlainValues(ByRef given As Variant) As Variant
    Dim values() As Variant
    Dim origins As String
    Dim area As Range
    Dim i As Long

    ReDim values(0 To UBound(given) + 1)
    For i = 0 To UBound(given)
        If IsObject(given(i)) Then
            Set area = given(i)
            If area.Areas.Count > 1 Then
                ' Value2 would give the first area alone.
                Err.Raise vbObjectError + 1, , "argument " & (i + 1) & " has several areas; give one block of cells"
            End If
            values(i) = area.Value2
            origins = origins & area.Worksheet.Name & "/" & area.Row & "/" & area.Column
        Else
            values(i) = given(i)
        End If
        origins = origins & ":"
    Next i
    values(UBound(values)) = ORIGINS_MARK & origins
    PlainValues = values
End Function

Private Function Ask(ByVal moduleName As String, ByVal functionName As String, ByVal values As Variant) As Variant
    Dim answered As Boolean

    If Not server Is Nothing Then
        On Error Resume Next
        Ask = server.CallUDF(moduleName, functionName, values)
        answered = (Err.Number = 0)
        On Error GoTo 0
        If answered Then Exit Function
    End If
    ' The first call, or Python has ended since the last one.
    On Error GoTo Failed
    Connect
    If server Is Nothing Then Err.Raise vbObjectError + 3, , startFailure
    Ask = server.CallUDF(moduleName, functionName, values)
    Exit Function
Failed:
    Ask = "#N/A Python did not answer; run ""pressmet doctor"" for the cure. " & Err.Description
End Function

' After a failed start the next cells fail at once, so that a whole sheet does not wait for each in turn.
Private Sub Connect()
    Set server = Nothing
    If Abs(Now - startFailedAt) * 86400# < SECONDS_BETWEEN_STARTS Then Exit Sub
    On Error GoTo Failed
    Set server = XLPy()
    Exit Sub
Failed:
    startFailure = Err.Description
    startFailedAt = Now
End Sub

Private Function ErrorNumber(ByVal code As String) As Long
    Select Case code
        Case "#NULL!": ErrorNumber = xlErrNull
        Case "#DIV/0!": ErrorNumber = xlErrDiv0
        Case "#VALUE!": ErrorNumber = xlErrValue
        Case "#REF!": ErrorNumber = xlErrRef
        Case "#NAME?": ErrorNumber = xlErrName
        Case "#NUM!": ErrorNumber = xlErrNum
        Case "#N/A": ErrorNumber = xlErrNA
        Case Else: ErrorNumber = 0
    End Select
End Function

' Whether an argument is an error value from within the same formula, as in PM_FORMAT(PM_CONVERT(...), 1).
Private Function HoldsError(ByRef given As Variant) As Boolean
    Dim i As Long

    For i = 0 To UBound(given)
        If Not IsObject(given(i)) Then
            If IsError(given(i)) And Not IsMissing(given(i)) Then HoldsError = True
        End If
    Next i
End Function

' Never fails: the error value must reach the cell even where its reason cannot be kept.
Private Sub Remember(ByVal code As Long, ByVal reason As String, ByVal passedOn As Boolean)
    Dim area As Range
    Dim key As String

    On Error GoTo Done
    If TypeName(Application.Caller) <> "Range" Then Exit Sub
    Set area = Application.Caller
    If failures Is Nothing Then Set failures = CreateObject("Scripting.Dictionary")
    key = SheetKey(area) & "/" & area.Row & "/" & area.Column
    If failures.Exists(key) Then
        If passedOn And failures.Item(key)(5) = code Then Exit Sub  ' the inner function's reason says more
        failures.Remove key
    End If
    failures.Add key, Array(SheetKey(area), area.Row, area.Column, _
        area.Row + area.Rows.Count - 1, area.Column + area.Columns.Count - 1, code, reason)
Done:
End Sub

Private Function Explains(ByVal entry As Variant, ByVal cell As Range) As Boolean
    If entry(0) <> SheetKey(cell) Then Exit Function
    If cell.Row < entry(1) Or cell.Column < entry(2) Or cell.Row > entry(3) Or cell.Column > entry(4) Then Exit Function
    Explains = (CStr(cell.Value2) = CStr(CVErr(entry(5))))
End Function

Private Function SheetKey(ByVal area As Range) As String
    SheetKey = area.Worksheet.Parent.Name & "/" & area.Worksheet.Name
End Function
