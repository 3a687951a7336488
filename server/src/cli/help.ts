export const HELP = `vkblend checks the Vulkan colour blend state in C and C++, and shows the colour that it produces.

Usage
  vkblend check [paths…] [--format text|json|sarif|github] [--fix]
  vkblend show  [paths… | FILE:LINE | SHADER] [--format text|json]
                [--src=COLOUR] [--src1=COLOUR] [--dst=COLOUR] [--attachment-format=VK_FORMAT_…]
  vkblend list  [paths…] [--format text|json|markdown]
  vkblend diff  OLD NEW [--format text|json|markdown]
  vkblend explain [CODE]
  vkblend lsp --stdio
  vkblend --help | --version

Commands
  check     Report invalid and mistaken blend state.
  show      Give each blend state's mode, equations and result, or a fragment shader's outputs.
  list      Give one row for each attachment of each pipeline.
  diff      Report the pipelines that blend differently in two folders.
  explain   Describe a rule, or list them all.
  lsp       Run the language server.

A path is a file or a folder. The current folder is the workspace, and the default path.
Settings come from the nearest .vkblend.json above each file.

Options
  --format              The form of the output. The default is text.
  --compile-commands    The compile_commands.json to use, or its folder.
  --fix                 Apply the fixes that cannot change the intended picture.
  --src, --src1         What the fragment shader writes: R,G,B,A, or #rrggbbaa as seen on screen.
  --dst                 What the attachment holds, written in the same way.
  --attachment-format   Use this format, whatever the code says.

Exit codes
  0   No error or warning.
  1   check found an error or a warning, or diff found a difference.
  2   Bad input, or a file could not be read, checked or written.`;
