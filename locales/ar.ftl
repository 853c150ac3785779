### Arabic. Written by a language model; no native speaker has reviewed it.

page_title = { $page } · { $site }
skip_to_content = الانتقال إلى المحتوى
nav_label = القائمة الرئيسية
nav_login = تسجيل الدخول
nav_dashboard = الرئيسية
nav_profile = ملفي
nav_admin = الإدارة
nav_logout = خروج
working = جارٍ التنفيذ...
dismiss = إغلاق
dialog_close = حسنًا
back_to_login = العودة إلى تسجيل الدخول
error_network = تعذّر الوصول إلى الخادم. يُرجى التحقق من الاتصال وإعادة المحاولة.

time_seconds =
    { $count ->
        [zero] { $count } ثانية
        [one] ثانية واحدة
        [two] ثانيتين
        [few] { $count } ثوانٍ
        [many] { $count } ثانية
       *[other] { $count } ثانية
    }
time_minutes =
    { $count ->
        [zero] { $count } دقيقة
        [one] دقيقة واحدة
        [two] دقيقتين
        [few] { $count } دقائق
        [many] { $count } دقيقة
       *[other] { $count } دقيقة
    }
time_hours =
    { $count ->
        [zero] { $count } ساعة
        [one] ساعة واحدة
        [two] ساعتين
        [few] { $count } ساعات
        [many] { $count } ساعة
       *[other] { $count } ساعة
    }
time_days =
    { $count ->
        [zero] { $count } يوم
        [one] يوم واحد
        [two] يومين
        [few] { $count } أيام
        [many] { $count } يومًا
       *[other] { $count } يوم
    }
date_time = { $day } { $month } { $year }، { $time } UTC
date_months = يناير, فبراير, مارس, أبريل, مايو, يونيو, يوليو, أغسطس, سبتمبر, أكتوبر, نوفمبر, ديسمبر
list_separator = { "، " }

email_label = البريد الإلكتروني *
email_placeholder = your.email@example.com
email_required = يُرجى إدخال بريدك الإلكتروني.
email_invalid = يُرجى إدخال عنوان بريد إلكتروني بالصيغة name@example.com.
email_length = يتكوّن عنوان البريد الإلكتروني من 6 إلى 255 حرفًا.
account_label = البريد الإلكتروني أو اسم المستخدم *
account_placeholder = your.email@example.com
account_required = يُرجى إدخال بريدك الإلكتروني أو اسم المستخدم.
username_label = اسم المستخدم (اختياري)
username_invalid = لا يمكن أن يحتوي اسم المستخدم على @ أو أحرف غير مرئية.
name_label = الاسم (اختياري)
name_invalid = لا يمكن أن يحتوي الاسم على فواصل أسطر أو أحرف تحكّم.
too_long =
    { $max ->
        [zero] الحد الأقصى { $max } حرف.
        [one] الحد الأقصى حرف واحد.
        [two] الحد الأقصى حرفان.
        [few] الحد الأقصى { $max } أحرف.
        [many] الحد الأقصى { $max } حرفًا.
       *[other] الحد الأقصى { $max } حرف.
    }

password_label = كلمة المرور *
password_placeholder = كلمة مرورك
password_required = يُرجى إدخال كلمة المرور.
password_show = إظهار كلمة المرور
password_hide = إخفاء كلمة المرور
password_shown = كلمة المرور ظاهرة.
password_hidden = كلمة المرور مخفية.
new_password_label = كلمة المرور الجديدة *
new_password_required = يُرجى اختيار كلمة مرور.
current_password_label = كلمة المرور الحالية *
confirm_password_label = تأكيد كلمة المرور *
confirm_password_required = يُرجى إدخال كلمة المرور مرة أخرى.
password_mismatch = كلمتا المرور غير متطابقتين.
password_needs = يجب أن تستوفي كلمة المرور ما يلي: { $rules }.
rules_help = شروط كلمة المرور
rule_length =
    { $max ->
        [zero] من { $min } إلى { $max } حرف
        [one] من { $min } إلى حرف واحد
        [two] من { $min } إلى حرفين
        [few] من { $min } إلى { $max } أحرف
        [many] من { $min } إلى { $max } حرفًا
       *[other] من { $min } إلى { $max } حرف
    }
rule_upper = حرف كبير (مثل A)
rule_lower = حرف صغير (مثل a)
rule_digit = رقم
rule_special = رمز خاص
rule_uncommon = ألا تكون شائعة
rule_context = ألا تتضمن اسمك أو اسم الموقع
rule_history =
    { $count ->
        [zero] ألا تكون من آخر { $count } كلمة مرور لك
        [one] ألا تكون آخر كلمة مرور لك
        [two] ألا تكون إحدى آخر كلمتَي مرور لك
        [few] ألا تكون من آخر { $count } كلمات مرور لك
        [many] ألا تكون من آخر { $count } كلمة مرور لك
       *[other] ألا تكون من آخر { $count } كلمة مرور لك
    }
rule_met = (مستوفى)
rule_unmet = (غير مستوفى بعد)

home_title = مرحبًا بك في { $site }
home_text = يُرجى تسجيل الدخول للوصول إلى حسابك.
home_continue = الانتقال إلى حسابك

login_title = تسجيل الدخول إلى حسابك
login_subtitle = مرحبًا بك في { $site }
login_form_label = نموذج تسجيل الدخول
login_tabs_label = طريقة تسجيل الدخول
login_tab_magic_link = رابط الدخول
login_tab_password = كلمة المرور
login_submit = تسجيل الدخول
login_busy = جارٍ تسجيل الدخول...
login_missing = يُرجى ملء جميع الحقول المطلوبة.
login_failed_title = تعذّر تسجيل الدخول
login_remember = البقاء قيد تسجيل الدخول
login_remember_hint = لا يُنصح به على الأجهزة المشتركة
login_forgot = هل نسيت كلمة المرور؟
login_reset_offer = إعادة تعيين كلمة المرور
login_divider = أو
login_signup = ليس لديك حساب؟ إنشاء حساب
login_support = لديك مشكلة؟ التواصل مع الدعم
login_resend_verification = إعادة إرسال رابط التأكيد

magic_link_intro = سنرسل رابط دخول آمنًا إلى بريدك الإلكتروني. لا حاجة إلى كلمة مرور!
magic_link_submit = إرسال رابط الدخول
magic_link_busy = جارٍ الإرسال...
magic_link_sent = أرسلنا رابط دخول إلى { $email }. يُرجى النقر عليه لتسجيل الدخول.
magic_link_open_title = إكمال تسجيل الدخول
magic_link_open_text = أنت على وشك تسجيل الدخول بالحساب { $email }.
magic_link_no_password = لا يؤكّد هذا الرابط كلمة المرور التي اخترتها عند إنشاء الحساب، لذا سيبقى حسابك بلا كلمة مرور حاليًا. يمكنك تعيينها من ملفك الشخصي.
magic_link_open_submit = الدخول إلى حسابي
magic_code_label = أو إدخال الرمز
magic_code_hint = الأرقام الثمانية الواردة في أحدث رسالة.
magic_code_submit = الدخول بالرمز
magic_code_resume = إدخال الرمز الذي أرسلناه إلى بريدك
link_request_new = طلب رابط جديد

sent_title = رسالتنا في بريدك!
sent_expires = تنتهي صلاحية الرابط بعد { $time }
sent_expired = انتهت صلاحية الرابط.
sent_not_received = لم تصلك الرسالة؟
sent_resend = إعادة إرسال الرابط
sent_resend_wait = (متاحة بعد { $time })
sent_change_email = استخدام بريد آخر

signup_title = إنشاء حسابك
signup_subtitle = لن يستغرق الأمر سوى دقيقة
signup_email_label = { "" }
signup_password_label = { "" }
signup_submit = إنشاء حساب
signup_busy = جارٍ إنشاء الحساب...
signup_login = لديك حساب بالفعل؟ تسجيل الدخول
signup_sent = أرسلنا رسالة إلى { $email }. يُرجى فتح الرابط الوارد فيها لإكمال إنشاء الحساب.
verify_title = تأكيد بريدك الإلكتروني
verify_text = يُرجى تأكيد أن { $email } هو عنوانك.
verify_password_hint = كلمة المرور التي اخترتها عند إنشاء الحساب.
verify_submit = تأكيد بريدي
verify_resend_text = يُرجى إدخال العنوان الذي أنشأت به حسابك، وسنرسل رابطًا جديدًا.
verify_resend_submit = إعادة إرسال رابط التأكيد

forgot_title = هل نسيت كلمة المرور؟
forgot_intro = يُرجى إدخال بريدك الإلكتروني، وسنرسل إليك طريقة لاسترداد حسابك.
forgot_account_label = الحساب *
forgot_submit = إرسال رسالة الاسترداد
forgot_busy = جارٍ الإرسال...
forgot_have_code = لديّ رمز بالفعل
reset_title = اختيار كلمة مرور جديدة
reset_first_title = اختيار كلمة مرور
reset_first_submit = تعيين كلمة المرور
reset_first_busy = جارٍ الحفظ...
reset_text = للحساب { $email }
reset_code_label = رمز الاسترداد *
reset_code_hint = الأرقام الثمانية الواردة في الرسالة.
reset_code_required = يُرجى إدخال الرمز الوارد في الرسالة.
reset_submit = إعادة تعيين كلمة المرور
reset_busy = جارٍ إعادة التعيين...
reset_request_new = طلب رمز جديد
captcha_label = الأرقام الظاهرة في الصورة *
captcha_required = يُرجى إدخال الأرقام الواردة في الصورة أو التسجيل الصوتي.
captcha_image_alt = اختبار CAPTCHA: ستة أرقام يلزم إدخالها. يمكن سماعها في التسجيل الصوتي أدناه.
captcha_audio = الاستماع إلى الأرقام (بالإنجليزية)
captcha_refresh = عرض أرقام أخرى
captcha_working = جارٍ التحقق من أنك لست روبوتًا...
captcha_done = اكتمل الفحص الأمني

dashboard_title = الرئيسية
dashboard_greeting = مرحبًا، { $name }
dashboard_text = تم تسجيل دخولك إلى { $site }.
dashboard_email = البريد الإلكتروني
dashboard_username = اسم المستخدم
dashboard_roles = الأدوار
dashboard_apps = تطبيقاتك
dashboard_manage = إدارة حسابك

profile_title = ملفك الشخصي
profile_forced_title = تغيير كلمة المرور
forced_first_login = اختار شخص آخر كلمة مرورك. يُرجى اختيار كلمة مرور خاصة بك للمتابعة.
forced_expired = انتهت صلاحية كلمة مرورك. يُرجى اختيار كلمة مرور جديدة للمتابعة.
forced_admin = طلب منك أحد المسؤولين تغيير كلمة مرورك. يُرجى اختيار كلمة مرور جديدة للمتابعة.
forced_temporary = سجّلت الدخول بكلمة مرور مؤقتة. يُرجى اختيار كلمة مرور خاصة بك للمتابعة.
profile_confirm_label = كلمة مرورك *
profile_log_in_again = حفاظًا على أمانك، يُرجى تسجيل الخروج ثم الدخول مجددًا قبل إجراء هذا التغيير.
profile_name_title = الاسم
profile_username_text = اسم المستخدم الخاص بك هو { $username }.
profile_name_label = الاسم المعروض
profile_name_submit = حفظ الاسم
profile_password_title = كلمة المرور
profile_password_text = يؤدي تغيير كلمة المرور إلى تسجيل خروجك من أجهزتك الأخرى.
profile_password_none = ليس لحسابك كلمة مرور بعد.
profile_password_submit = تغيير كلمة المرور
profile_password_set = تعيين كلمة المرور
profile_email_title = البريد الإلكتروني
profile_email_text = عنوانك هو { $email }. يحلّ العنوان الجديد محلّه بعد تأكيده.
profile_email_label = البريد الإلكتروني الجديد *
profile_email_submit = تغيير البريد
profile_email_pending = بانتظار التأكيد
profile_email_cancel = إلغاء التغيير
confirm_email_title = تأكيد بريدك الإلكتروني الجديد
confirm_email_text = سيستخدم حسابك { $email } من الآن فصاعدًا.
confirm_email_proof = يُرجى أولًا إثبات ملكيتك للحساب الذي طلب هذا التغيير. إذا لم يكن الطلب منك، فيُرجى إغلاق هذه الصفحة.
confirm_email_log_in = تسجيل الدخول للتأكيد
confirm_email_submit = استخدام هذا العنوان
sessions_title = الجلسات النشطة
sessions_current = هذا الجهاز
sessions_detail = آخر استخدام في { $time } من { $ip }
sessions_revoke = إنهاء
sessions_revoke_all = الخروج من جميع الأجهزة
sessions_log_in = سجّل الدخول مجددًا لإنهاء الجلسات الأخرى
history_title = سجل الدخول
history_success = دخول ناجح
history_failure = محاولة فاشلة
history_detail = { $time } من { $ip }
delete_title = حذف الحساب
delete_text = سيُحذف حسابك نهائيًا، ولا يمكن التراجع عن ذلك.
delete_confirm = أدرك أن حسابي سيُحذف
delete_confirm_required = يُرجى تحديد المربع للتأكيد.
delete_submit = حذف حسابي

factor_title = تأكيد هويتك
factor_code_text = يُرجى إدخال الرمز الظاهر في تطبيق المصادقة.
factor_code_label = الرمز المكوّن من 6 أرقام *
factor_code_required = يُرجى إدخال الرمز.
factor_recovery_text = يُرجى إدخال أحد رموز الاسترداد التي حفظتها. يصلح كل رمز لمرة واحدة.
factor_recovery_label = رمز الاسترداد *
factor_passkey_text = يمكنك استخدام بصمة إصبعك أو وجهك أو قفل الشاشة أو مفتاح الأمان.
factor_remember = تذكّر هذا الجهاز لمدة { $time }
factor_submit = تأكيد
factor_passkey_submit = استخدام مفتاح المرور
factor_use_app = استخدام تطبيق المصادقة
factor_use_passkey = استخدام مفتاح مرور
factor_use_recovery = استخدام رمز استرداد
enrol_title = إضافة عامل تحقق ثانٍ
enrol_text = يلزم إثبات ثانٍ لهويتك في { $site }. يُرجى اختيار طريقة لإكمال تسجيل الدخول.
step_up_text = تحتاج الصفحة التي طلبتها إلى إثبات ثانٍ لهويتك. يُرجى إضافته، وسنعيدك إليها بعد ذلك.
step_up_log_in = الدخول مجددًا للمتابعة
enrol_other = اختيار طريقة أخرى
authenticator_title = إعداد تطبيق المصادقة
authenticator_add = إعداد تطبيق مصادقة
authenticator_replace = الانتقال إلى تطبيق مصادقة جديد
authenticator_scan = يُرجى مسح هذه الصورة ضوئيًا بتطبيق المصادقة، ثم إدخال الرمز الذي يعرضه.
authenticator_qr_alt = رمز QR لمفتاح الإعداد الوارد أدناه
authenticator_key = أو يمكنك إدخال مفتاح الإعداد هذا:
authenticator_open = فتح في تطبيق على هذا الجهاز
passkey_login = الدخول بمفتاح مرور
passkey_add = إضافة مفتاح مرور
passkey_name_label = اسم مفتاح المرور الجديد (اختياري)
passkey_rename = تغيير الاسم
passkey_rename_title = تغيير اسم مفتاح المرور
notice_passkey_renamed = تم تغيير اسم مفتاح المرور.
passkey_cancelled = لم يُستخدم مفتاح المرور. يُرجى إعادة المحاولة أو اختيار طريقة أخرى.
passkey_exists = يوجد على هذا الجهاز مفتاح مرور لحسابك بالفعل.
passkey_unsupported = تتطلب مفاتيح المرور متصفحًا حديثًا مع تفعيل JavaScript.
passkey_offer_title = دخول أسرع في المرة القادمة
passkey_offer_text = يتيح لك مفتاح المرور تسجيل الدخول ببصمة إصبعك أو وجهك أو قفل الشاشة. وهو أيضًا عامل تحقق ثانٍ، فلن تكفي كلمة المرور وحدها للدخول إلى حسابك.
passkey_offer_skip = ليس الآن
codes_title = حفظ رموز الاسترداد
codes_text = إذا فقدت عامل التحقق الثاني، يتيح لك كل رمز من هذه الرموز الدخول مرة واحدة. يُرجى حفظها في مكان آمن، فلن تُعرض مرة أخرى.
codes_download = تنزيل
codes_saved = حفظتُ الرموز
codes_name = رموز الاسترداد
codes_left =
    { $count ->
        [zero] لم يتبقَّ أي رمز
        [one] تبقّى رمز واحد
        [two] تبقّى رمزان
        [few] تبقّت { $count } رموز
        [many] تبقّى { $count } رمزًا
       *[other] تبقّى { $count } رمز
    }
codes_renew = تجديد
factors_title = عوامل التحقق الثانية
factors_text = مع عامل تحقق ثانٍ، لا تكفي كلمة المرور وحدها ولا صندوق بريدك وحده للدخول إلى حسابك.
factors_added = أُضيف في { $time }
factors_used = آخر استخدام في { $time }
factors_remove = إزالة
devices_title = الأجهزة المحفوظة
devices_detail = من { $ip }، حتى { $time }
devices_forget = إزالة
review_title = مراجعة طرق تسجيل الدخول
review_text = لا تُزال هذه الطرق بتغيير كلمة المرور. يُرجى إزالة أي طريقة أضافها غيرك.
review_none = لا يمكن الدخول إلى حسابك إلا بكلمة مرورك أو عبر صندوق بريدك.
review_done = متابعة
log_in_to_change = الدخول مجددًا لإجراء تغييرات
back_to_profile = العودة إلى ملفك الشخصي

provider_login = المتابعة باستخدام { $provider }
linked_title = الحسابات المرتبطة
linked_not = غير مرتبط
linked_link = ربط
linked_unlink = إلغاء الربط
apps_title = التطبيقات المتصلة
apps_detail = سُمح له في { $time }
apps_disconnect = قطع الاتصال
tokens_title = رموز وصول التطبيقات
tokens_text = يتيح رمز الوصول لبرنامج نصي أو تطبيق هاتف استخدام تطبيق واحد باسمك.
tokens_unused = لم يُستخدم بعد
tokens_expires = تنتهي صلاحيته في { $time }
tokens_revoke = إبطال
token_app_label = التطبيق
token_name_label = ما الغرض منه؟ *
token_name_required = يُرجى إدخال اسم لرمز الوصول.
token_days_label = مدة الصلاحية بالأيام (اختياري)
token_create = إنشاء رمز وصول
token_title = رمز وصول التطبيق
token_text = يُرجى نسخه الآن، فلن يُعرض مرة أخرى. يمكن إعطاؤه للبرنامج بوصفه كلمة المرور، أو في الترويسة Latchkey-Token.
consent_title = السماح لهذا التطبيق؟
consent_text = يطلب { $app } تسجيل دخولك بالحساب { $email }. وسيتمكّن من:
consent_allow = سماح
consent_deny = رفض
logout_title = تسجيل الخروج؟
logout_text = سيتم تسجيل خروج الحساب { $email } من { $site }.
logout_submit = تسجيل الخروج
logout_stay = البقاء قيد تسجيل الدخول
no_access_title = الوصول غير مسموح
no_access_text = سجّلت الدخول بالحساب { $email }، ولا يُسمح لهذا الحساب باستخدام هذا التطبيق.
onward_title = جارٍ العودة إلى التطبيق
onward_link = متابعة

support_title = لديك مشكلة في تسجيل الدخول؟
support_mail_title = لم تصل الرسالة
support_mail_text = يُرجى البحث في مجلد الرسائل غير المرغوب فيها والتأكد من كتابة العنوان بشكل صحيح، ثم طلب رسالة أخرى.
support_password_title = نسيت كلمة المرور
support_password_text = يمكنك اختيار كلمة مرور جديدة عبر رسالة نرسلها إلى بريدك.
support_locked_title = حسابك مقفل
support_locked_text = يُقفل الحساب عند تكرار إدخال كلمة مرور خاطئة. توضّح الرسالة التي تظهر عند تسجيل الدخول كيفية استرداده.
support_contact = التواصل مع الدعم
support_no_contact = ما زالت المشكلة قائمة؟ يُرجى التواصل مع من يدير { $site }.

not_found_title = الصفحة غير موجودة
not_found_text = لا يوجد شيء على هذا العنوان. يُرجى التأكد من كتابته بشكل صحيح.
problem_title = لم تنجح العملية
go_home = الانتقال إلى صفحة البداية

error_missing_fields = يُرجى ملء جميع الحقول المطلوبة.
error_invalid_input = يُرجى تصحيح الحقول المشار إليها وإعادة المحاولة.
error_malformed = تعذّرت قراءة الطلب: { $cause }
error_weak_password = كلمة المرور هذه شائعة جدًا. يُرجى اختيار كلمة مرور يصعب تخمينها.
error_password_context = تتضمن كلمة المرور هذه اسمك أو اسم الموقع أو كلمة أخرى يسهل تخمينها هنا. يُرجى اختيار غيرها.
error_password_breached = ظهرت كلمة المرور هذه في تسريب بيانات. يُرجى اختيار غيرها.
error_password_reused =
    { $count ->
        [zero] يجب ألا تطابق كلمة المرور الجديدة أيًّا من آخر { $count } كلمة مرور لك.
        [one] يجب ألا تطابق كلمة المرور الجديدة آخر كلمة مرور لك.
        [two] يجب ألا تطابق كلمة المرور الجديدة أيًّا من آخر كلمتَي مرور لك.
        [few] يجب ألا تطابق كلمة المرور الجديدة أيًّا من آخر { $count } كلمات مرور لك.
        [many] يجب ألا تطابق كلمة المرور الجديدة أيًّا من آخر { $count } كلمة مرور لك.
       *[other] يجب ألا تطابق كلمة المرور الجديدة أيًّا من آخر { $count } كلمة مرور لك.
    }
error_password_unchanged = يُرجى اختيار كلمة مرور تختلف عن الحالية.
error_password_required = يُرجى إدخال كلمة المرور لتأكيد هويتك.
error_signup_password = يُرجى إدخال كلمة المرور التي اخترتها عند إنشاء الحساب.
error_email_change_proof = يُرجى إدخال كلمة مرور الحساب الذي طلب هذا التغيير، أو تسجيل الدخول إليه أولًا.
error_login_link_invalid = رابط الدخول هذا غير صالح. يُرجى طلب رابط جديد.
error_login_link_expired = انتهت صلاحية رابط الدخول هذا. يُرجى طلب رابط جديد.
error_login_code_invalid = هذا الرمز غير صحيح أو لم يعد صالحًا. يُرجى التحقق منه أو استخدام الرابط الوارد في الرسالة.
error_login_code_expired = انتهت صلاحية هذا الرمز. يُرجى طلب رابط جديد.
error_link_invalid = هذا الرابط غير صالح. يُرجى طلب رابط جديد.
error_link_expired = انتهت صلاحية هذا الرابط. يُرجى طلب رابط جديد.
error_link_used = سبق استخدام هذا الرابط. يُرجى طلب رابط جديد.
error_code_invalid = رمز الاسترداد غير صحيح. يُرجى التحقق منه أو طلب رمز جديد.
error_code_expired = انتهت صلاحية رمز الاسترداد. يُرجى طلب رمز جديد.
error_captcha_failed = لم ينجح الفحص الأمني أو انتهت صلاحيته. يُرجى إعادة المحاولة.
error_invalid_credentials = البريد الإلكتروني أو كلمة المرور غير صحيحة. يُرجى إعادة المحاولة.
error_initial_password_expired = انتهت صلاحية كلمة المرور هذه المخصصة لمرة واحدة. يُرجى إعادة تعيين كلمة المرور أو طلب كلمة مرور جديدة من أحد المسؤولين.
error_wrong_password = كلمة المرور غير صحيحة. يُرجى إعادة المحاولة.
error_unknown_account = لا يوجد حساب بهذا البريد الإلكتروني. يُرجى إنشاء حساب.
attempts_remaining =
    { $count ->
        [zero] لم تتبقَّ أي محاولة.
        [one] تبقّت محاولة واحدة.
        [two] تبقّت محاولتان.
        [few] تبقّت { $count } محاولات.
        [many] تبقّت { $count } محاولة.
       *[other] تبقّت { $count } محاولة.
    }
error_unauthenticated = يُرجى تسجيل الدخول للمتابعة.
error_second_factor_required = يُرجى تأكيد تسجيل الدخول بعامل التحقق الثاني.
error_enrol_by_mail = يلزم إعداد عامل التحقق الثاني من جديد. أرسلنا إلى بريدك رابطًا لذلك.
error_account_disabled = هذا الحساب غير نشط. يُرجى التواصل مع الدعم.
error_email_unverified = يُرجى تأكيد بريدك الإلكتروني قبل تسجيل الدخول.
error_password_change_required = يُرجى تغيير كلمة المرور للمتابعة.
error_cross_site = رُفض هذا الطلب لأنه ورد من موقع آخر.
error_method_disabled = طريقة تسجيل الدخول هذه معطّلة.
error_registration_closed = إنشاء الحسابات غير متاح.
error_approval_pending = حسابك بانتظار موافقة أحد المسؤولين. سنراسلك عبر البريد الإلكتروني عند اتخاذ القرار.
approval_title = بانتظار الموافقة
invitation_title = لديك دعوة
invitation_text = يُرجى اختيار طريقة إنشاء حسابك في { $site }.
invitation_by_email = إنشاء حساب ببريدك الإلكتروني
error_domain_not_allowed = لا يمكن استخدام { $email } هنا. يُرجى استخدام عنوان تابع لـ { $domains }.
error_domain_not_listed = لا يمكن استخدام { $email } هنا. يُرجى استخدام بريد العمل أو الدراسة.
error_invitation_invalid = انتهت صلاحية هذه الدعوة أو استُنفدت أو سُحبت. إذا سبق لك إنشاء حساب، فيُرجى تسجيل الدخول، وإلا فيمكنك طلب دعوة جديدة.
error_forbidden = ليس لديك إذن بهذا الإجراء.
error_proxy_parameter = تتضمن إعدادات الخادم الوكيل معلمة غير معروفة هي "{ $name }". المعلمة الوحيدة المتاحة هي "role".
error_proxy_target = رُفض هذا الطلب لأن خادمًا وكيلًا استعلم عنه على عنوان خاطئ.
error_proxy_header = رُفض الطلب لأن الترويسة "{ $name }" قد تلتبس بترويسة لا يحق تعيينها إلا للخادم الوكيل.
error_last_admin = هذا آخر مسؤول. يُرجى تعيين مسؤول آخر أولًا.
error_not_found = غير موجود.
error_method_not_allowed = لا يقبل هذا العنوان طريقة HTTP هذه.
error_username_taken = اسم المستخدم هذا محجوز. يُرجى اختيار غيره.
error_username_unsafe = يقبل اسم المستخدم الأحرف المعتادة والأرقام والمسافات المفردة وعلامات الترقيم. ولا يمكن أن يحتوي على رموز أو أحرف غير مرئية، أو أن يخلط بين أبجديات مختلفة.
error_email_lookalike = يحتوي هذا العنوان على حرف غير مرئي، أو حرف مركّب أو شكل خاص آخر لأحد الأحرف. يُرجى كتابته بأحرف عادية.
error_email_taken = يوجد حساب بهذا البريد الإلكتروني بالفعل.
error_email_unchanged = هذا هو عنوانك الحالي.
error_role_invalid = يتكوّن اسم الدور من 1 إلى 64 خانة من الأحرف أو الأرقام أو النقاط أو النقطتين الرأسيتين أو الشرطات أو الشرطات السفلية.
error_too_large = يتجاوز حجم الطلب 16 KiB.
error_locked = أُقفل حسابك لكثرة المحاولات الفاشلة. يُرجى إعادة المحاولة بعد { $time } أو إعادة تعيين كلمة المرور.
error_locked_recovery = أُقفل حسابك لكثرة المحاولات الفاشلة. يُرجى إعادة تعيين كلمة المرور لإلغاء قفله.
error_locked_admin = أُقفل حسابك لكثرة المحاولات الفاشلة. يُرجى التواصل مع الدعم لإلغاء قفله.
error_wait = محاولات تسجيل الدخول كثيرة جدًا. يُرجى الانتظار لمدة { $time } قبل إعادة المحاولة.
error_throttled = الطلبات كثيرة جدًا. يُرجى إعادة المحاولة بعد { $time }.
error_mail_throttled = طُلبت رسالة لهذا العنوان قبل قليل. يُرجى تفقّد صندوق الوارد أو إعادة المحاولة بعد { $time }.
error_internal = يتعذّر إكمال المصادقة. يُرجى إعادة المحاولة لاحقًا.
error_unavailable = هناك مشكلة مؤقتة في النظام. يُرجى إعادة المحاولة بعد قليل.

error_challenge_invalid = انتهت مهلة تسجيل الدخول. يُرجى تسجيل الدخول مجددًا.
error_recent_login_required = حفاظًا على أمانك، يُرجى تسجيل الدخول مجددًا قبل إجراء هذا التغيير.
error_factor_code = هذا الرمز غير صحيح أو سبق استخدامه.
error_codes_locked = أُدخلت رموز خاطئة كثيرة. يُرجى إعادة المحاولة بعد { $time }.
error_setup_expired = انتهت مهلة الإعداد. يُرجى البدء من جديد.
error_last_factor = يحتاج حسابك إلى عامل تحقق ثانٍ. يُرجى إضافة عامل آخر قبل إزالة هذا العامل.
error_no_factor = يُرجى إضافة عامل تحقق ثانٍ أولًا.
error_passkey_failed = تعذّر التحقق من مفتاح المرور. يُرجى إعادة المحاولة.
error_passkey_unknown = لا يخصّ مفتاح المرور هذا أي حساب هنا. ربما تمت إزالته.
error_too_many_passkeys = الحد الأقصى للحساب 20 مفتاح مرور. يُرجى إزالة أحدها أولًا.
error_last_way_in = هذه طريقتك الوحيدة لتسجيل الدخول. يُرجى إضافة طريقة أخرى قبل إزالتها.
error_provider_failed = تعذّر إكمال تسجيل الدخول. يُرجى البدء من جديد.
error_provider_stale = انتهت مهلة تسجيل الدخول باستخدام { $provider }، أو أنه بدأ في متصفح آخر. يُرجى البدء من جديد.
error_provider_denied = لم تتم الموافقة على تسجيل الدخول لدى { $provider }. يُرجى إعادة المحاولة أو تسجيل الدخول بطريقة أخرى.
error_provider_down = تسجيل الدخول باستخدام { $provider } لا يعمل حاليًا. يُرجى إعادة المحاولة لاحقًا أو تسجيل الدخول بطريقة أخرى.
error_provider_closed = لا يوجد هنا حساب مرتبط بحساب { $provider } هذا، وإنشاء الحسابات غير متاح. إذا كان لديك حساب، فيُرجى تسجيل الدخول بطريقة أخرى وربط { $provider } من ملفك الشخصي.
error_provider_unverified = بريدك الإلكتروني غير مؤكَّد لدى { $provider }. يُرجى إنشاء حساب أو تسجيل الدخول بطريقة أخرى، ثم ربط { $provider } من ملفك الشخصي.
error_provider_lookalike = يحتوي عنوانك لدى { $provider } على حرف قد يلتبس بغيره. يُرجى إنشاء حساب أو تسجيل الدخول بطريقة أخرى، ثم ربط { $provider } من ملفك الشخصي.
error_provider_taken = يوجد حساب بهذا البريد الإلكتروني بالفعل. يُرجى تسجيل الدخول إليه بطريقة أخرى، ثم ربط { $provider } من ملفك الشخصي.
error_provider_linked = حساب { $provider } هذا مرتبط بالفعل، أو أن حسابك مرتبط بحساب آخر.
error_app_unknown = التطبيق الذي أحالك إلى هنا غير مسجَّل لدى { $site }.
error_app_address = قدّم التطبيق الذي أحالك إلى هنا عنوان عودة لم يسجّله.
error_app_answer_stale = انتهت محاولة تسجيل الدخول هذه إلى التطبيق. يُرجى العودة إلى التطبيق والبدء من جديد.
error_user_code = هذا الرمز غير صحيح أو انتهت صلاحيته أو سبق استخدامه. يُرجى التحقق من الرمز على جهازك.
device_title = توصيل جهاز
device_code_label = الرمز الظاهر على جهازك
device_continue = متابعة
device_confirm_title = السماح لهذا الجهاز؟
device_warning = يُرجى عدم المتابعة إلا إذا بدأت هذه العملية بنفسك وكان الجهاز الذي أمامك يعرض هذا الرمز. إذا أرسله إليك أحد، فيُرجى رفض الطلب.
device_address = أرسل الجهاز الطلب من { $ip }.
device_allowed_title = تم توصيل الجهاز
device_allowed = يمكنك العودة إلى جهازك.
device_denied_title = لم يتم توصيل الجهاز
device_denied = لم يُمنح الجهاز أي إذن. يمكنك إغلاق هذه الصفحة.
error_app_role = ليس لحسابك إذن بالوصول إلى { $app }. يُرجى التواصل مع أحد المسؤولين.
error_no_such_client = لا يوجد تطبيق بالمعرّف { $id }.
error_app_second_factor = يتطلب { $app } عامل تحقق ثانيًا. يُرجى إضافته أولًا.
error_proxy_app = يستعلم الخادم الوكيل عن تطبيق غير معروف لدى { $site }، لذا لا يُسمح لأحد بالدخول.
error_proxy_host = هذا ليس عنوان التطبيق المسجَّل لدى { $site }، لذا لا يُسمح لأحد بالدخول هنا.
error_proxy_no_path = رُفض الطلب لأن الخادم الوكيل لم يحدّد المسار المطلوب.
error_app_token = رمز وصول التطبيق غير صحيح أو انتهت صلاحيته أو أُبطل، أو أنه يخص تطبيقًا آخر.
error_too_many_tokens =
    { $max ->
        [zero] الحد الأقصى للحساب { $max } رمز وصول للتطبيقات. يُرجى إبطال أحدها أولًا.
        [one] الحد الأقصى للحساب رمز وصول واحد للتطبيقات. يُرجى إبطاله أولًا.
        [two] الحد الأقصى للحساب رمزا وصول للتطبيقات. يُرجى إبطال أحدهما أولًا.
        [few] الحد الأقصى للحساب { $max } رموز وصول للتطبيقات. يُرجى إبطال أحدها أولًا.
        [many] الحد الأقصى للحساب { $max } رمز وصول للتطبيقات. يُرجى إبطال أحدها أولًا.
       *[other] الحد الأقصى للحساب { $max } رمز وصول للتطبيقات. يُرجى إبطال أحدها أولًا.
    }
error_token_days = يُرجى إدخال عدد أيام من 1 إلى { $max }.
token_app_required = يُرجى اختيار تطبيق.
no_access_part = سجّلت الدخول بالحساب { $email }، ولا يُسمح لهذا الحساب باستخدام هذا الجزء من التطبيق.
no_access_switch = استخدام حساب آخر
no_cookie_title = ملف تعريف الارتباط مفقود
no_cookie_text = يتعذّر على { $app } تسجيل دخولك لأن متصفحك لم يُرجع ملف تعريف الارتباط الخاص به. يُرجى السماح بملفات تعريف الارتباط للموقع { $host } وإعادة المحاولة.
no_cookie_hint = إذا كانت ملفات تعريف الارتباط مسموحًا بها، فيُرجى إبلاغ أحد المسؤولين، فقد يكون الخادم الوكيل يحذفها.
no_cookie_retry = إعادة المحاولة
notice_token_revoked = تم إبطال رمز وصول التطبيق.

setup_title = إعداد { $site }
setup_text = يُرجى إنشاء حساب المسؤول الأول. سيتوقف هذا الرابط عن العمل بعد ذلك.
setup_no_passwords = كلمات المرور معطّلة، لذا سيكون تسجيل دخولك عبر رابط يُرسل إلى هذا العنوان.
setup_submit = إنشاء حساب المسؤول
setup_factor_text = يستطيع المسؤول الوصول إلى جميع الحسابات. يُرجى حماية حسابك بمفتاح مرور أو تطبيق مصادقة.
setup_factor_skip = التخطي الآن
error_setup_link = رابط الإعداد هذا غير صحيح أو مضى عليه أكثر من ساعة. يُرجى إعادة تشغيل الخادم للحصول على رابط جديد.

secure_title = تأمين حسابك
secure_text = إذا لم يكن تسجيل الدخول ذلك منك، فهناك شخص آخر يستطيع الدخول إلى الحساب { $email }.
secure_hint = يؤدي هذا إلى تسجيل خروج الحساب من جميع الأجهزة وإبطال كلمة مروره. ثم نرسل إلى بريدك رابطًا لاسترداده.
secure_submit = تأمين حسابي
secure_done = تم تسجيل خروج حسابك من جميع الأجهزة. أرسلنا رابطًا إلى { $email }، يُرجى فتحه لاسترداد حسابك.

scope_openid = التعرّف على حسابك
scope_profile = الاطلاع على اسمك واسم المستخدم الخاص بك
scope_email = الاطلاع على عنوان بريدك الإلكتروني
scope_groups = الاطلاع على أدوارك
scope_own = التصرف نيابةً عنك بموجب الإذن { $scope }
scope_resource = استخدام { $resource } باسمك
scope_claims = الاطلاع على هذه البيانات من حسابك: { $claims }
scope_offline_access = الاحتفاظ بهذا الوصول بعد تسجيل خروجك
scope_lifetime = تجديد هذا الوصول لمدة تصل إلى { $time }، ما لم يتم قطع اتصال التطبيق من ملفك الشخصي
authenticator_name = تطبيق المصادقة
notice_factor_added = تمت إضافة عامل التحقق الثاني.
notice_factor_removed = تمت إزالة عامل التحقق الثاني هذا.
notice_device_forgotten = سيُطلب عامل التحقق الثاني على ذلك الجهاز من جديد.
notice_linked = تم ربط الحساب.
notice_unlinked = تم إلغاء ربط الحساب.
notice_app_disconnected = تم قطع اتصال التطبيق.

magic_link_accepted = تم إرسال رابط الدخول
notice_welcome = مرحبًا بعودتك!
notice_no_password = مرحبًا بك! ليس لحسابك كلمة مرور بعد. يمكنك تعيينها من ملفك الشخصي.
notice_logged_out = تم تسجيل خروجك.
notice_resent = أعدنا الإرسال.
notice_verified = تم تأكيد بريدك الإلكتروني. يمكنك تسجيل الدخول الآن.
notice_invitation = لديك دعوة. يمكنك إنشاء حسابك أدناه.
notice_recovery_sent = إذا كان هناك حساب بهذا العنوان، فقد أرسلنا إليه رسالة استرداد.
notice_password_reset = تمت إعادة تعيين كلمة مرورك. يُرجى تسجيل الدخول بكلمة المرور الجديدة.
notice_password_changed = تم تغيير كلمة مرورك.
notice_name_changed = تم حفظ اسمك.
notice_email_pending = أرسلنا رابط تأكيد إلى العنوان الجديد.
notice_email_cancelled = تم إلغاء تغيير العنوان.
notice_email_changed = تم تغيير بريدك الإلكتروني.
notice_session_revoked = تم إنهاء تلك الجلسة.
notice_account_deleted = تم حذف حسابك.
mailbox_title = صندوق البريد التجريبي
mailbox_text = جميع الرسائل التي أرسلتها هذه النسخة التجريبية، بدءًا بالأحدث. تظهر الرسائل الجديدة عند إعادة تحميل الصفحة.
mailbox_empty = لا توجد رسائل بعد.
device_name = { $browser } على { $system }
device_unknown = جهاز غير معروف
language_name = العربية
language_label = اللغة
error_language = اختر إحدى هذه اللغات: { $languages }

mail_link_fallback = إذا لم يعمل الزر، فيُرجى نسخ هذا العنوان ولصقه في متصفحك:
mail_not_you = إذا لم يكن هذا منك، فيُرجى إعادة تعيين كلمة مرورك فورًا والتواصل مع الدعم.
mail_reset_button = إعادة تعيين كلمة مروري

mail_magic_link_subject = رابط الدخول إلى حسابك - { $site }
mail_magic_link_body = يُرجى النقر على الزر أدناه لتسجيل الدخول إلى حسابك. تنتهي صلاحية هذا الرابط بعد { $time }.
mail_magic_link_button = الدخول إلى حسابي
mail_magic_link_code = أو يمكنك إدخال هذا الرمز في الصفحة التي طلبت منها الرابط. يجب عدم مشاركته مع أي شخص إطلاقًا.
mail_magic_link_footer = إذا لم يكن طلب تسجيل الدخول هذا منك، فيُرجى تجاهل هذه الرسالة.

mail_verify_subject = تأكيد بريدك الإلكتروني - { $site }
mail_verify_body = يُرجى تأكيد هذا العنوان لإكمال إنشاء حسابك. تنتهي صلاحية هذا الرابط بعد { $time }.
mail_verify_button = تأكيد بريدي
mail_verify_footer = إذا لم يكن طلب إنشاء الحساب منك، فيُرجى تجاهل هذه الرسالة.

mail_taken_subject = لديك حساب بالفعل - { $site }
mail_taken_body = حاول أحدهم إنشاء حساب بهذا العنوان، وله حساب بالفعل. إذا كانت المحاولة منك، فيُرجى تسجيل الدخول بدلًا من ذلك.
mail_taken_button = تسجيل الدخول
mail_taken_footer = إذا لم تكن المحاولة منك، فيُرجى تجاهل هذه الرسالة. لم يتغير شيء في حسابك.

mail_recovery_subject = إعادة تعيين كلمة مرورك - { $site }
mail_recovery_body = لاختيار كلمة مرور جديدة، يُرجى إدخال هذا الرمز أو استخدام الزر أدناه. تنتهي صلاحية كليهما بعد { $time }.
mail_temporary_body = يمكنك تسجيل الدخول مرة واحدة بكلمة المرور المؤقتة هذه، أو استخدام الزر أدناه لاختيار كلمة مرور جديدة. تنتهي صلاحية كليهما بعد { $time }.
mail_recovery_footer = إذا لم يكن هذا الطلب منك، فيُرجى تجاهل هذه الرسالة. لم تتغير كلمة مرورك.

mail_lock_subject = تنبيه أمني: أُقفل حسابك - { $site }
mail_lock_body = أُقفل حسابك لكثرة محاولات تسجيل الدخول الفاشلة. وردت آخر محاولة من { $ip }.
mail_lock_footer = إذا لم تكن المحاولات منك، فربما يحاول أحدهم تخمين كلمة مرورك.
mail_lock_admin_footer = لا يستطيع إلغاء قفله إلا أحد المسؤولين. إذا لم تكن المحاولات منك، فربما يحاول أحدهم تخمين كلمة مرورك.

mail_new_device_subject = تسجيل دخول من جهاز جديد - { $site }
mail_new_device_body = سجّل أحدهم الدخول إلى حسابك من متصفح لم يسبق استخدامه مع هذا الحساب.
mail_new_device_when = الوقت: { $time }
mail_new_device_browser = المتصفح: { $device }
mail_new_device_address = عنوان IP: { $ip }
mail_new_device_button = لم أكن أنا
mail_new_device_footer = إذا كان هذا منك، فلا يلزم أي إجراء. تنتهي صلاحية هذا الرابط بعد { $time }.

mail_password_changed_subject = تم تغيير كلمة مرورك - { $site }
mail_password_changed_body = تم تغيير كلمة مرور حسابك للتو من العنوان { $ip }.
mail_ways_in_remain = لا تزال طرق تسجيل الدخول هذه متاحة: { $names }. يُرجى إزالة ما لا يخصّك منها من ملفك الشخصي، أو التواصل مع الدعم.

mail_email_confirm_subject = تأكيد بريدك الإلكتروني الجديد - { $site }
mail_email_confirm_body = يُرجى تأكيد استخدام هذا العنوان لحسابك من الآن فصاعدًا. تنتهي صلاحية هذا الرابط بعد { $time }.
mail_email_confirm_button = استخدام هذا العنوان
mail_email_confirm_footer = إذا لم يكن هذا الطلب منك، فيُرجى تجاهل هذه الرسالة.
mail_email_pending_subject = طلب تغيير البريد الإلكتروني - { $site }
mail_email_pending_body = طلب أحدهم نقل حسابك إلى { $email }. يُلغى النقل عند تغيير كلمة مرورك أو تسجيل الخروج من جميع الأجهزة.
mail_email_changed_subject = تم تغيير بريدك الإلكتروني - { $site }
mail_email_changed_body = يستخدم حسابك الآن { $email } بدلًا من هذا العنوان.
mail_contact_support = إذا لم يكن هذا منك، فيُرجى التواصل مع الدعم فورًا.

mail_way_in_subject = تغيّرت طرق تسجيل دخولك - { $site }
mail_factor_added_body = أُضيف عامل تحقق ثانٍ إلى حسابك من العنوان { $ip }: { $name }
mail_factor_removed_body = أُزيل عامل تحقق ثانٍ من حسابك بطلب من العنوان { $ip }: { $name }
mail_app_token_body = أُنشئ لحسابك رمز وصول لتطبيق من العنوان { $ip }: { $name }
mail_api_key_body = أُنشئ مفتاح لواجهة API الإدارية باستخدام حسابك من العنوان { $ip }: { $name }
mail_factors_cleared_body = أزال أحد المسؤولين جميع عوامل التحقق الثانية ورموز الاسترداد من حسابك.
mail_codes_renewed_body = تم تجديد رموز الاسترداد الخاصة بك من العنوان { $ip }. لم تعد الرموز القديمة صالحة.
mail_linked_body = رُبط حساب لدى { $name } بحسابك من العنوان { $ip }. ويمكن الآن استخدامه لتسجيل الدخول باسمك.
mail_unlinked_body = أُلغي ربط حسابك لدى { $name } بطلب من العنوان { $ip }.
mail_admin_unlinked_body = ألغى أحد المسؤولين ربط حسابك بـ { $name }، وسجّل خروجك من جميع الأجهزة.
mail_codes_locked_body = اجتاز شخص من العنوان { $ip } الخطوة الأولى من تسجيل الدخول باسمك، ثم أدخل رموزًا خاطئة كثيرة.
mail_code_used_subject = تم استخدام رمز استرداد - { $site }
mail_code_used_body =
    { $count ->
        [zero] استُخدم أحد رموز الاسترداد الخاصة بك لتسجيل الدخول من { $ip }. لم يتبقَّ لديك أي رمز.
        [one] استُخدم أحد رموز الاسترداد الخاصة بك لتسجيل الدخول من { $ip }. تبقّى لديك رمز واحد.
        [two] استُخدم أحد رموز الاسترداد الخاصة بك لتسجيل الدخول من { $ip }. تبقّى لديك رمزان.
        [few] استُخدم أحد رموز الاسترداد الخاصة بك لتسجيل الدخول من { $ip }. تبقّت لديك { $count } رموز.
        [many] استُخدم أحد رموز الاسترداد الخاصة بك لتسجيل الدخول من { $ip }. تبقّى لديك { $count } رمزًا.
       *[other] استُخدم أحد رموز الاسترداد الخاصة بك لتسجيل الدخول من { $ip }. تبقّى لديك { $count } رمز.
    }

mail_invite_subject = لديك دعوة - { $site }
mail_invite_body = أنشأ لك أحد المسؤولين حسابًا في { $site }. تنتهي صلاحية هذا الرابط بعد { $time }.
mail_invite_button = إعداد حسابي
mail_invite_footer = إذا لم تكن هذه الرسالة متوقعة، فيُرجى تجاهلها.

mail_approval_subject = حساب جديد بانتظار الموافقة - { $site }
mail_approval_body = أُنشئ حساب بالعنوان { $email } وتم تأكيد هذا العنوان. لا يمكن تسجيل الدخول إليه قبل موافقة أحد المسؤولين.
mail_approval_button = عرض قائمة الانتظار
mail_approval_footer = عند كثرة الحسابات الجديدة، لا تُرسل رسالة عن كل حساب. تضم القائمة جميع الحسابات المنتظرة.
mail_approved_subject = تمت الموافقة على حسابك - { $site }
mail_approved_body = وافق أحد المسؤولين على حسابك. يمكنك تسجيل الدخول الآن.
mail_approved_button = تسجيل الدخول
mail_approved_footer = وصلتك هذه الرسالة لأنك أنشأت حسابًا في { $site }.
mail_declined_subject = رُفض طلب إنشاء حسابك - { $site }
mail_declined_body = رفض أحد المسؤولين طلب إنشاء حسابك، وتم حذف الحساب.
mail_declined_footer = إذا بدا لك أن هذا خطأ، فيُرجى التواصل مع الدعم.

mail_secured_subject = تم تأمين حسابك - { $site }
mail_secured_body = سجّل أحد المسؤولين خروج حسابك من جميع الأجهزة، وأزال منه كلمة المرور وعوامل التحقق الثانية والحسابات المرتبطة والتطبيقات المتصلة. يُرجى استخدام الزر أدناه لاسترداد حسابك. تنتهي صلاحية هذا الرابط بعد { $time }.
mail_self_secured_body = بناءً على طلبك، تم تسجيل خروج حسابك من جميع الأجهزة، ولم تعد كلمة مروره صالحة. يُرجى استخدام الزر أدناه لاسترداد حسابك. تنتهي صلاحية هذا الرابط بعد { $time }.
mail_secured_button = استرداد حسابي
mail_secured_footer = إذا انتهت صلاحية الرابط، فيمكنك طلب رابط جديد من صفحة تسجيل الدخول.

mail_enrol_subject = إعداد عامل التحقق الثاني من جديد - { $site }
mail_enrol_body = نُقل حسابك إلى خدمة تسجيل دخول جديدة، وتعذّر نقل عامل التحقق الثاني معه. يُرجى استخدام الزر أدناه لتسجيل الدخول وإعداد عامل جديد. تنتهي صلاحية هذا الرابط بعد { $time }.
mail_enrol_button = إعداد عامل التحقق الثاني
mail_enrol_footer = إذا لم تكن محاولة تسجيل الدخول التي جرت للتو منك، فهناك شخص آخر يعرف كلمة مرورك. يُرجى إعادة تعيينها من صفحة تسجيل الدخول.

mail_deleted_subject = تم حذف حسابك - { $site }
mail_deleted_body = تم حذف حسابك بناءً على طلبك.

mail_test_subject = رسالة اختبار - { $site }
mail_test_body = وصول هذه الرسالة يعني أن إرسال البريد من { $site } يعمل.
mail_test_footer = طلب أحد المشغّلين هذا الاختبار. لا يلزم أي إجراء.
