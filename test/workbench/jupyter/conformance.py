"""The suite with which Jupyter's makers test kernels."""
import unittest

import jupyter_kernel_test


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = "curvesmith"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = 'console.log("hello, world")'
    code_stderr = 'console.error("oops")'
    completion_samples = [
        {"text": "polyl", "matches": {"polyline"}},
        {"text": "circle([0, 0], 1).curvatureE", "matches": {"curvatureExtrema"}},
    ]
    complete_code_samples = ["1", "line([0, 0], [8, 0]).point(distance: 2)", "const r: number = await 3", ".plot()"]
    incomplete_code_samples = ["circle([0, 0],", "function f() {", "`a"]
    invalid_code_samples = ["const = 2", "1 +* 2"]
    code_page_something = "arc?"
    code_generate_error = "line([0, 0], [1, NaN])"
    code_execute_result = [
        {"code": "6 * 7", "result": "42"},
        {"code": "line([0, 0], [3, 4]).length()", "result": "5"},
        {"code": "[{ a: 1 }]", "mime": "text/html"},
    ]
    code_display_data = [{"code": "show(circle([0, 0], 1).plot())", "mime": mime} for mime in ["image/svg+xml", "image/png"]]
    code_history_pattern = "6 ? 7*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "spiral"


if __name__ == "__main__":
    unittest.main()
