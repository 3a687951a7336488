#version 450
layout(location = 0) out vec4 tint;
void main() {
    tint = vec4(1);
    gl_Position = vec4(gl_VertexIndex == 1 ? 3 : -1, gl_VertexIndex == 2 ? 3 : -1, 0, 1);
}
