# Draws each shader that godot.py has written, and saves its texels.
extends SceneTree

const ROWS: int = 8


func _initialize() -> void:
	var viewport: SubViewport = SubViewport.new()
	var rectangle: ColorRect = ColorRect.new()
	viewport.render_target_update_mode = SubViewport.UPDATE_ALWAYS
	viewport.add_child(rectangle)
	root.add_child(viewport)
	for index: int in int(OS.get_cmdline_user_args()[0]):
		printerr("next shader")
		var spatial: Shader = load("res://%d.spatial.gdshader" % index)
		spatial.get_rid()
		var positions: PackedByteArray = FileAccess.get_file_as_bytes("res://%d.positions" % index)
		var inputs: PackedByteArray = FileAccess.get_file_as_bytes("res://%d.inputs" % index)
		var count: int = positions.size() >> 4
		var image: Image = Image.create_from_data(count, 1, false, Image.FORMAT_RGBAF, positions)
		var material: ShaderMaterial = ShaderMaterial.new()
		material.shader = load("res://%d.gdshader" % index)
		material.set_shader_parameter("test_positions", ImageTexture.create_from_image(image))
		material.set_shader_parameter("test_inputs", inputs.to_float32_array())
		viewport.size = Vector2i(count, ROWS)
		rectangle.size = viewport.size
		rectangle.material = material
		await process_frame
		await RenderingServer.frame_post_draw
		var drawn: Image = viewport.get_texture().get_image()
		drawn.convert(Image.FORMAT_RGBA8)
		FileAccess.open("res://%d.drawn" % index, FileAccess.WRITE).store_buffer(drawn.get_data())
	quit()
