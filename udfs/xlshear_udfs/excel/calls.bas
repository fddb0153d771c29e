Option Explicit
Option Private Module

' Carries a call to Python, and turns the error texts that come back into true error values.

Private Const RETRY_SECONDS As Double = 20
Private failedToStart As Boolean
Private failedAt As Double
Private failure As String

Public Function XlshearCall(ByVal functionName As String, ByVal numeric As Boolean, ByVal args As Variant) As Variant
    Dim server As Variant

    ' Without this pause every cell of a sheet would wait for Python to fail again.
    XlshearCall = CVErr(2029)
    If failedToStart Then
        If Abs(Timer - failedAt) < RETRY_SECONDS Then Exit Function
    End If
    On Error GoTo NoPython
    Set server = XlshearServer()
    failedToStart = False

    On Error GoTo CallFailed
    XlshearCall = WithErrors(server.CallUDF("xlshear_udfs", (functionName), (args)), numeric)
    Exit Function
NoPython:
    failedToStart = True
    failedAt = Timer
    failure = Err.Description
    Exit Function
CallFailed:
    failure = Err.Description
    XlshearCall = CVErr(2015)
End Function

' Needs no Python to say why there is none.
Public Function XlshearStatus(ByVal trigger As Variant) As Variant
    Dim answer As Variant
    answer = XlshearCall("XLSHEAR_STATUS", False, Array(trigger))
    If IsError(answer) Then XlshearStatus = Left("did not answer. " & failure, 255) Else XlshearStatus = answer
End Function

' Value2 keeps blanks and errors apart, and leaves numbers unrounded whatever their format.
Public Function XlshearValue(Optional ByVal given As Variant) As Variant
    If IsMissing(given) Then
        XlshearValue = Empty
    ElseIf Not IsObject(given) Then
        XlshearValue = given
    ElseIf given.Areas.Count > 1 Then
        XlshearValue = CVErr(2015)
    Else
        XlshearValue = given.Value2
    End If
End Function

Private Function WithErrors(ByVal result As Variant, ByVal numeric As Boolean) As Variant
    Dim i As Long, j As Long
    If Not IsArray(result) Then
        WithErrors = CellOf(result, numeric)
        Exit Function
    End If
    If HasColumns(result) Then
        For i = LBound(result, 1) To UBound(result, 1)
            For j = LBound(result, 2) To UBound(result, 2)
                result(i, j) = CellOf(result(i, j), numeric)
            Next j
        Next i
    Else
        For i = LBound(result) To UBound(result)
            result(i) = CellOf(result(i), numeric)
        Next i
    End If
    WithErrors = result
End Function

Private Function HasColumns(ByRef result As Variant) As Boolean
    On Error GoTo OneRow
    HasColumns = UBound(result, 2) >= LBound(result, 2)
OneRow:
End Function

Private Function CellOf(ByVal answer As Variant, ByVal numeric As Boolean) As Variant
    If VarType(answer) = vbDouble Then
        CellOf = answer
    ElseIf VarType(answer) <> vbString Then
        CellOf = CVErr(2015)
    Else
        Select Case answer
{error_cases}
            Case Else
                If numeric Then CellOf = CVErr(2015) Else CellOf = answer
        End Select
    End If
End Function
