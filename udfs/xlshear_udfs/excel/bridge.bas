Option Explicit
Option Private Module

' Starts Python through xlwings' DLL. The interpreter is fixed when the add-in is built:
' no workbook, sheet or settings file has a say in it.

#If Win64 Then
    Private Const DLL_NAME As String = "xlwings64-{version}.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings64-{version}.dll" (ByRef Result As Variant, Optional ByVal Config As String = "", Optional ByVal mode As Long = 1) As Long
#Else
    Private Const DLL_NAME As String = "xlwings32-{version}.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings32-{version}.dll" (ByRef Result As Variant, Optional ByVal Config As String = "", Optional ByVal mode As Long = 1) As Long
#End If
Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal FileName As LongPtr) As LongPtr

Public Function XlshearServer() As Variant
    Dim dllPath As String, server As Variant
    dllPath = {dll_folder} & DLL_NAME
    If LoadLibraryW(StrPtr(dllPath)) = 0 Then Err.Raise 1000, , "Could not load " & dllPath
    If XLPyDLLActivateAuto(server, {command}, 1) <> 0 Then Err.Raise 1000, , server
    Set XlshearServer = server
End Function
