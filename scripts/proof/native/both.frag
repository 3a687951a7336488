#version 450
layout(push_constant) uniform Colors { vec4 src, src1; };
layout(location = 0, index = 0) out vec4 first;
layout(location = 0, index = 1) out vec4 second;
void main() {
    first = src;
    second = src1;
}
